// args: --target cortex-m0
#include <stdint.h>
#include "vendor_heap.h"

void after_marker(uint16_t value) {
    char *frame = get_block(8);
    *(uint16_t *)(frame + 5) = value; // expect: pointer/misaligned as warning
}
void at_even_offset(uint16_t value) {
    char *frame = get_block(8);
    *(uint16_t *)(frame + 4) = value;
}
