// args: --target cortex-m0
#include <stdint.h>
uint8_t *take_block(unsigned bytes);

void count_behind(unsigned length) {
    unsigned rest = length % 4;
    if (rest) length += 4 - rest;
    *(uint32_t *)(take_block(length + 4) + length) = 1;
}
void unpadded(unsigned length) { *(uint32_t *)(take_block(length + 4) + length) = 1; } // expect: pointer/misaligned
uint32_t tail(const uint8_t *key, unsigned length) { return *(const uint32_t *)(key + length - length % 4); } // expect: pointer/misaligned

uint32_t in_halves(uint16_t *halves, int index) { return *(uint32_t *)(halves + index); } // expect: pointer/misaligned
