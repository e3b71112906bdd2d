// args: --target x86_64-linux
#include <stdint.h>

extern const unsigned length_bits;
extern unsigned current_bit;

int fits(uint64_t length) { return length < 1u << length_bits; }
uint64_t current_mask(void) { return 1u << current_bit; } // expect: portability/late-widening

#include "vendor/messages.h"

uint64_t padded_header(void) { return (sizeof(vendor_header) + 3u) & ~3u; }
uint64_t padded(uint64_t length) { return (length + 3u) & ~3u; } // expect: portability/late-widening
uint64_t low_half_set(void) { return ~(uint32_t)0; }
uint64_t all_set(void) { return ~0u; } // expect: portability/late-widening
