// args: --target avr --target cortex-m4
#include <stdint.h>
#include <stdio.h>
#define BIT(n) (1u << (n))
enum { READY_AT = 20 };
struct status { unsigned code : 4; };

uint32_t literal(void) { return 1 << 20; } // expect: portability/shift-width on avr // fix: safe
uint32_t sign_bit(void) { return 1 << 31; } // expect: portability/shift-width on avr // fix: safe
uint32_t at_width(uint8_t b, uint8_t c) { return b << 16 | c; } // expect: portability/shift-width on avr // fix: safe
uint32_t sum(uint8_t a, uint8_t b) { return (a + b) << 16; } // expect: portability/shift-width on avr // fix: safe
uint32_t bare_sum(uint8_t a, uint8_t b) { return a + b << 16; } // expect: portability/shift-width on avr // fix: safe
uint32_t inverted(uint32_t r) { return r & ~(3u << 16); } // expect: portability/shift-width on avr // fix: safe
uint32_t by_macro(void) { return BIT(READY_AT); } // expect: portability/shift-width on avr // fix: none
uint32_t field(struct status s) { return s.code << 24; } // expect: portability/shift-width on avr
uint64_t everywhere(void) { return 1u << 40; } // expect: portability/shift-width on avr,cortex-m4 // fix: safe
unsigned top(unsigned x) { return x >> 16; } // expect: portability/shift-width on avr // fix: unsafe
void show(void) { printf("%d", 1 << 20); } // expect: portability/shift-width on avr // fix: none
void in_place(unsigned *x) { *x <<= 16; } // expect: portability/shift-width on avr // fix: none
unsigned cut_down(uint8_t b) { return b << 16; } // expect: portability/shift-width on avr // fix: none
int returned(void) { return 1 << 20; } // expect: portability/shift-width on avr // fix: none
int stored = 1 << 20; // expect: portability/shift-width on avr // fix: none
void set_in(unsigned *flags) { *flags |= 1u << 20; } // expect: portability/shift-width on avr // fix: none
int backwards(int x) { return x << -1; } // expect: portability/shift-width on avr,cortex-m4 // fix: none

uint32_t widened(uint8_t b) { return (uint32_t)b << 16 | UINT32_C(1) << 31 | 1UL << 20; }
unsigned last_bit(void) { return 1u << 15; }
unsigned promoted(uint8_t b) { return b << 8; }
unsigned unknown_count(unsigned n) { return 1u << n; }
