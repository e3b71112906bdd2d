// args: --target avr --target cortex-m4
#include <stdint.h>
#define BIT(n) (1u << (n))
struct disk { uint32_t sectors; uint64_t pins; };
void seek(uint64_t);

uint32_t variable_count(uint8_t n) { return 1u << n; } // expect: portability/late-widening on avr // fix: unsafe
void argument(const struct disk *d) { seek(d->sectors << 9); } // expect: portability/late-widening on avr,cortex-m4 // fix: unsafe
void by_macro(struct disk *d, int n) { d->pins |= BIT(n); } // expect: portability/late-widening on avr,cortex-m4
void cleared(struct disk *d, int n) { d->pins &= ~(1 << n); } // expect: portability/late-widening // fix: unsafe
uint64_t cast_too_late(uint32_t x) { return (uint64_t)(x << 8); } // expect: portability/late-widening // fix: unsafe
uint32_t sign_bit(const uint8_t *p) { return p[0] << 8 | p[1]; } // expect: portability/late-widening on avr // fix: unsafe
uint32_t constant(void) { return 1 << 15; } // expect: portability/late-widening on avr
uint64_t chosen(uint32_t x, int big) { return big ? x << 4 : x; } // expect: portability/late-widening

uint32_t every_bit(void) {
    uint32_t all = 0;
    for (int i = 0; i < 32; i++) all |= 1u << i; // expect: portability/late-widening on avr
    for (int i = 0; i < 8; i++) all ^= 1 << i;
    return all;
}

uint64_t widened_first(uint32_t x, int n) { return (uint64_t)x << 8 | 1ULL << n; }
uint64_t by_type(uint8_t x) { return x << 4; }
uint64_t by_mask(uint32_t x, unsigned n) { return (x & 0xFF) << 8 | 1u << (n & 7); }
uint64_t by_guard(unsigned n) { if (n > 15) return 0; return 1u << n; }
uint64_t masked_after(uint32_t x) { return (x << 8) & 0xFF00u; }
uint64_t stated(uint32_t x) { return (uint32_t)(x << 8); }
uint64_t rotated(uint32_t x) { return x << 5 | x >> 27; }
uint32_t narrowed_again(uint64_t wide, uint32_t x) { return wide ^ x << 8; }
uint64_t another_rule(void) { return 1u << 40; }

uint64_t upper_half(uint32_t random) { return ((uint64_t)random | (1 << 31)) << 32; }
uint64_t middle(uint32_t random) { return ((uint64_t)random | (1 << 31)) << 16; } // expect: portability/late-widening
