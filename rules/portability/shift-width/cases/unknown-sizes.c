// args: --target msp430
#include "vendor/types.h"

#define SHIFT(x, by) (sizeof(x) == sizeof(char) ? (unsigned char)(x) << (by) : (unsigned long)(x) << (by))

unsigned long exponent_of(vendor_word word, unsigned char byte, unsigned length) {
    if (length < sizeof word) return 1 << 20; // expect: portability/shift-width
    if (length) return SHIFT(word, 20);
    return SHIFT(byte, 20); // expect: portability/shift-width
}
