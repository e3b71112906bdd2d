// args: --target x86_64-linux
#include <stdint.h>

extern const unsigned length_bits;
extern unsigned current_bit;

int fits(uint64_t length) { return length < 1u << length_bits; }
uint64_t current_mask(void) { return 1u << current_bit; } // expect: portability/late-widening
