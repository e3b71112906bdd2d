// args: --target cortex-m4
#include <stdint.h>

static uint32_t pushed_out(uint32_t word, int bits) { return word >> (32 - bits); } // expect: portability/shift-width
uint32_t nothing(uint32_t word) { return pushed_out(word, 0); }

static uint32_t rotated(uint32_t word, int bits) { return word << bits | word >> (32 - bits); }
uint32_t as_it_is(uint32_t word) { return rotated(word, 0); }

uint32_t normalised(uint32_t high, uint32_t low) {
    unsigned bits = 0;
    for (; !(high & 0x80000000u); high <<= 1) bits++;
    return high | low >> (32 - bits); // expect: portability/shift-width
}

uint32_t spilled(const uint32_t *words, unsigned position) {
    unsigned bits = position % 32;
    return words[1] << (32 - bits); // expect: portability/shift-width
}

uint32_t spilled_if_any(const uint32_t *words, unsigned position) {
    unsigned bits = position % 32;
    return bits ? words[1] << (32 - bits) : 0;
}

uint32_t top_bits(uint32_t word, unsigned count) { return word >> (32 - count); }

#define ROTATED(word, bits) ((word) << (bits) | (word) >> (32 - (bits)))
uint32_t first_lane(uint32_t word) { return ROTATED(word, 0); } // expect: portability/shift-width as warning
uint32_t second_lane(uint32_t word) { return ROTATED(word, 1); }
