// args: --target x86_64-linux
#include <stdint.h>

struct header { uint32_t kind; uint32_t length; };
struct header table[2];

uint32_t second_word(struct header *header) { return *(uint32_t *)((char *)(header + 1) + 4); }
uint32_t by_index(struct header *header) { return *(uint32_t *)((char *)&header[1] + 4); }
uint32_t last_length(void) { return *(uint32_t *)((char *)&table[1] + 4); } // expect: pointer/member-offset
uint32_t in_list(struct header *list) { return list[0].kind + *(uint32_t *)((char *)&list[1] + 4); } // expect: pointer/member-offset
