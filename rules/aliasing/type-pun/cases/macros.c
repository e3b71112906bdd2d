// args: --target x86_64-linux
#include <stdint.h>

#define BITS_OF(x) (*(uint32_t *)&(x)) // expect: aliasing/type-pun as error
#define AS(type, x) (*(type *)&(x))

uint32_t first(float level) { return BITS_OF(level); }
uint32_t second(float gain) { return BITS_OF(gain) >> 31; }
uint32_t third(float level) { return AS(uint32_t, level); } // expect: aliasing/type-pun
uint32_t fourth(float gain) { return AS(uint32_t, gain); } // expect: aliasing/type-pun

#define NEXT_ARGUMENT(type, name) type name = *(type *)stack++ // expect: aliasing/type-pun
int sum(uint64_t *stack) {
    NEXT_ARGUMENT(int32_t, left);
    NEXT_ARGUMENT(int16_t, right);
    return left + right;
}
