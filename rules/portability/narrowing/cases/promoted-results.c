// args: --target avr --target cortex-m4
#include <stdint.h>
#define TWICE(x) ((x) * 2)
struct pixel { uint8_t level; };
void put(uint8_t);

short sum(short a, short b) { return a + b; } // expect: portability/narrowing on cortex-m4 // fix: safe
void argument(uint8_t a) { put(a << 4); } // expect: portability/narrowing // fix: safe
void member(struct pixel *p) { p->level = ~p->level; } // expect: portability/narrowing // fix: safe
uint8_t by_macro(uint8_t a) { uint8_t b = TWICE(a); return b; } // expect: portability/narrowing
uint8_t chosen(uint8_t a, int up) { return up ? a + 1 : a; } // expect: portability/narrowing // fix: safe

short stated(short a, short b) { return (short)(a + b); }
uint8_t masked(uint8_t a, uint8_t b) { return (a + b) & 0xFF; }
uint8_t bits(uint8_t a, uint8_t b) { return (a | b) ^ (a >> 1); }
uint8_t guarded(uint8_t a) { if (a > 100) return 0; return a * 2; }
uint8_t never_promoted(int a) { return a + 1; }
_Bool truth(uint8_t a, uint8_t b) { return a + b; }
void compound(uint8_t *sum, uint8_t b) { *sum += b; }
