// args: --target cortex-m4 --target x86_64-linux --target x86_64-windows
#include <stdint.h>
#include <string.h>

typedef uint32_t word_t;
typedef uint32_t __attribute__((may_alias)) any_word_t;
#define BITS_OF(x) (*(word_t *)&(x))
#define HIGH_WORD(x) (*(1 + (int32_t *)&(x)))
enum mode { OFF, ON, MODE_PIN = 0x7FFFFFFF };
void fill(uint16_t *halves);

uint32_t direct(float level) { return *(uint32_t *)&level; } // expect: aliasing/type-pun on cortex-m4,x86_64-linux
uint32_t by_macro(float level) { return BITS_OF(level); } // expect: aliasing/type-pun
int32_t high_word(double level) { return HIGH_WORD(level); } // expect: aliasing/type-pun
uint32_t by_parameter(const float *level) { return *(const uint32_t *)level; } // expect: aliasing/type-pun
uint32_t by_element(const float *levels, int i) { return *(const uint32_t *)&levels[i]; } // expect: aliasing/type-pun
void negate(float *level) { *(uint32_t *)level ^= 0x80000000u; } // expect: aliasing/type-pun
uint32_t same_size(int count) { return *(uint32_t *)&count; } // expect: aliasing/type-pun on cortex-m4
uint32_t by_integer(float level) { return *(uint32_t *)(uintptr_t)&level; } // expect: aliasing/type-pun
uint32_t two_casts(float level) { return *(uint32_t *)(char *)&level; } // expect: aliasing/type-pun
uint32_t unseen(void) { uint32_t word; fill((uint16_t *)&word); return word; } // expect: aliasing/type-pun

uint32_t swap_halves(uint32_t word) {
    uint16_t *half = (uint16_t *)&word; // expect: aliasing/type-pun
    uint16_t low = half[0];
    half[0] = half[1];
    half[1] = low;
    return word;
}

unsigned twin(int count) { return *(const volatile unsigned *)&count; }
unsigned compatible(enum mode mode) { return *(unsigned *)&mode; }
uint32_t permitted(float level) { return *(any_word_t *)&level; }
float cast_back(float level) { return *(float *)(uint32_t *)&level; }
uint8_t first_byte(float level) { return *(uint8_t *)&level; }
int never_used(float level, uint32_t *other) { return (uint32_t *)&level == other; }
void only_copied(float level, uint32_t *out) { memcpy(out, (uint32_t *)&level, sizeof *out); }
int row(int (*grid)[4]) { return ((int *)grid)[5]; }
float real_part(float _Complex z) { return ((float *)&z)[0]; }
uint32_t dead(float level) { return sizeof level == 2 ? *(uint32_t *)&level : 0; }
