// args: --target cortex-m0 --target cortex-m4
#include <stdint.h>

struct header { uint8_t kind, flags; uint16_t length; };
struct range { uint32_t from, to; };

void mark(uint8_t *frame, int at) {
    struct header *header = (struct header *)(frame + at); // expect: pointer/misaligned on cortex-m0 as warning
    header->kind = 1;
    header->flags = 2;
}
uint32_t width(const uint8_t *frame, int at) {
    const struct range *range = (const struct range *)(frame + at); // expect: pointer/misaligned on cortex-m0,cortex-m4
    return range->to - range->from;
}
uint32_t seen_offset(const uint8_t *frame) {
    const struct range *range = (const struct range *)(frame + 2); // expect: pointer/misaligned on cortex-m0
    return range->to - range->from;
}
void one_byte(uint8_t *frame, int at) { ((struct header *)(frame + at))->flags = 2; }
