// args: --target cortex-m4 --target x86_64-linux
#include <stdint.h>
#include <stdlib.h>
#define PAGE 4096u

uint64_t mask(uint64_t x, uint32_t bits) { return x & ~bits; } // expect: portability/late-widening on cortex-m4,x86_64-linux // fix: unsafe
uintptr_t page_of(uintptr_t address) { return address & ~(PAGE - 1); } // expect: portability/late-widening on x86_64-linux // fix: unsafe
void in_place(uint64_t *x) { *x &= ~(1u << 3); } // expect: portability/late-widening // fix: unsafe
uint64_t all_ones(void) { return ~0u; } // expect: portability/late-widening

uint64_t is_signed(uint64_t x, uint8_t bits) { return x & ~15 & ~bits; }
uint64_t widened_first(uint64_t x, uint32_t bits) { return x & ~(uint64_t)bits; }
uint64_t nothing_above(uint32_t low, uint32_t bits) { uint64_t x = low; return x & ~bits; }
unsigned long checksum(unsigned crc) { return ~crc; }
int is_maximum(uint64_t x) { return x == ~0u; }
void *scaled(int count) { return malloc(count << 2); }

unsigned long release(unsigned long claimed, unsigned char number) {
    return number < 32 ? claimed & ~(1u << number) : claimed;
}
uint64_t release_wide(uint64_t claimed, unsigned char number) {
    return number < 32 ? claimed & ~(1u << number) : claimed; // expect: portability/late-widening
}
unsigned long release_any(unsigned long claimed, unsigned number) {
    return claimed & ~(1u << (number % 32)); // expect: portability/late-widening
}
