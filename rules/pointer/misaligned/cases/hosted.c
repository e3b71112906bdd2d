// args: --target arm-linux
#include <stdatomic.h>
#include <stdint.h>

struct block { uint64_t length; };
int set_block(struct block *block);

int rejects_a_bad_block(void) { return set_block((struct block *)99); }
int at_an_odd_address(void) { return set_block((struct block *)0x20000003); } // expect: pointer/misaligned

uint64_t shared_counter(uint8_t *memory) { return *(_Atomic uint64_t *)memory; }
uint64_t odd_counter(uint8_t *memory) { return *(_Atomic uint64_t *)(memory + 3); } // expect: pointer/misaligned
