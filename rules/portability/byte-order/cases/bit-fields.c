// args: --target cortex-m4 --target powerpc
#include <stdint.h>

union parts { float whole; struct { uint32_t fraction : 23, exponent : 8, sign : 1; } bits; }; // expect: portability/byte-order on powerpc
int exponent_of(float number) {
    union parts parts = { number };
    return parts.bits.exponent;
}

union ordered {
    uint8_t whole;
#if __BYTE_ORDER__ == __ORDER_BIG_ENDIAN__
    struct { uint8_t version : 4, words : 4; } bits;
#else
    struct { uint8_t words : 4, version : 4; } bits;
#endif
};
int version_of(uint8_t first) {
    union ordered header;
    header.whole = first;
    return header.bits.version;
}

union flags { uint8_t all; struct { uint8_t ready : 1, late : 1; } bits; };
int is_ready(const union flags *shared, int clear) {
    union flags copy;
    if (clear) copy.all = 0;
    else copy.all = shared->all;
    return copy.bits.ready;
}
