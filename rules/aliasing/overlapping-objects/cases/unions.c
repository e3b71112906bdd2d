// args: --target x86_64-linux
#include <stdint.h>
union address { uint32_t short_form; uint32_t long_form[4]; };
struct header { uint32_t source, destination; };
int filter(union address *from, union address *to);
int accepts(struct header *header) { return filter((union address *)&header->source, (union address *)&header->destination); }
