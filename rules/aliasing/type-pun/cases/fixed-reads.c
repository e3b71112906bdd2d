// args: --target x86_64-linux
#include <stdint.h>
#include <stdio.h>

#define BITS(f) (*(uint32_t *)&(f))
static float samples[4] = {1.0f, -2.5f, 3.0f, 0.5f};
static _Alignas(4) unsigned char frame[12] = {1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12};
static int calls;
static int next(void) { return calls++; }

static uint32_t in_an_expression(float f) { return *(uint32_t *)&f >> 23; } // expect: aliasing/type-pun // fix: safe
static uint32_t through_void(float f) { return *(uint32_t *)(void *)&f; } // expect: aliasing/type-pun // fix: safe
static uint32_t by_macro(float f) { return BITS(f); } // expect: aliasing/type-pun // fix: unsafe

static uint32_t declared(float f) {
    uint32_t word = *(uint32_t *)&f; // expect: aliasing/type-pun // fix: safe
    return word;
}

static uint32_t unbraced(float f, int wanted) {
    uint32_t word = 0;
    if (wanted)
        word = *(uint32_t *)&f; // expect: aliasing/type-pun // fix: safe
    else
        return *(uint32_t *)frame + 1; // expect: aliasing/type-pun // fix: safe
    return word;
}

static uint32_t twice_in_a_block(double d) {
    const uint32_t low = ((uint32_t *)&d)[0]; // expect: aliasing/type-pun // fix: safe
    const uint32_t high = ((uint32_t *)&d)[1]; // expect: aliasing/type-pun // fix: safe
    return low ^ high;
}

static uint32_t only_sometimes(int i) {
    return i < 3 && ((uint32_t *)frame)[i] > 5; // expect: aliasing/type-pun // fix: safe
}

static uint32_t evaluated_once(void) {
    uint32_t sum = 0;
    while (calls < 3) sum += *(uint32_t *)&samples[next()]; // expect: aliasing/type-pun // fix: safe
    return sum + (uint32_t)calls;
}

static uint32_t kept_in_a_pointer(float f) {
    const uint32_t *word = (const uint32_t *)&f; // expect: aliasing/type-pun // fix: safe
    return *word;
}

int main(void) {
    printf("%x %x %x %x\n", in_an_expression(2.0f), through_void(2.0f), by_macro(2.0f), declared(-1.0f));
    printf("%x %x %x\n", unbraced(1.0f, 1), unbraced(1.0f, 0), twice_in_a_block(0.1));
    printf("%x %x %x %x\n", only_sometimes(1), only_sometimes(1 << 28), evaluated_once(), kept_in_a_pointer(3.0f));
    return 0;
}
