// args: --target avr --target x86_64-linux --flag=-fno-strict-aliasing
#include <stdint.h>
#include <string.h>

typedef double real_t;
struct vector { float x, y; };
#define COPY(to, from) memcpy(&(to), &(from), sizeof(to))

long by_cast(float level) { return *(long *)&level; } // expect: aliasing/pun-size on x86_64-linux
float from_int(int bits) { return *(float *)&bits; } // expect: aliasing/pun-size on avr
uint64_t by_macro(real_t level) { uint64_t bits; COPY(bits, level); return bits; } // expect: aliasing/pun-size on avr
real_t to_real(uint64_t bits) { real_t level; memcpy(&level, &bits, sizeof level); return level; } // expect: aliasing/pun-size on avr
void to_bytes(uint8_t *out, double level) { memcpy(out, &level, 8); } // expect: aliasing/pun-size on avr
void by_pointers(uint64_t *out, const double *level) { memcpy(out, level, sizeof *out); } // expect: aliasing/pun-size on avr
uint32_t high_word(double level) { return ((uint32_t *)&level)[1]; } // expect: aliasing/pun-size on avr
uint64_t by_literal(double level) { return (union { double real; uint64_t bits; }){level}.bits; } // expect: aliasing/pun-size on avr

uint32_t halves(double level) {
    union { double real; struct { uint32_t low, high; } words; } view = {level};
    return view.words.high; // expect: aliasing/pun-size on avr
}

static void put(uint8_t *out, const void *value, size_t size) { memcpy(out, value, size); }
void by_helper(uint8_t *out, double level) { put(out, &level, sizeof(uint64_t)); } // expect: aliasing/pun-size on avr
void by_helper_rightly(uint8_t *out, double level) { put(out, &level, sizeof level); }

uint32_t matched(float level) { uint32_t bits; COPY(bits, level); return bits; }
float from_registers(const uint16_t *registers) { float level; memcpy(&level, registers, sizeof level); return level; }
void two_members(struct vector *vector, const uint8_t *bytes) { memcpy(&vector->x, bytes, 8); }
void many(float *to, const float *from) { memcpy(to, from, 16); }

uint64_t guarded(double level) {
    uint64_t bits = 0;
    if (sizeof level == sizeof bits) COPY(bits, level);
    return bits;
}

long tagged(long count) {
    union { float real; long whole; } value;
    value.whole = count;
    return value.whole;
}
