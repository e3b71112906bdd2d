// args: --target x86_64-linux
#include <stdint.h>
#include <stdio.h>

static float samples[2] = {1.0f, 2.0f};
static int position;

static float from_variable(uint32_t word) {
    float f;
    *(uint32_t *)&f = word; // expect: aliasing/type-pun // fix: safe
    return f;
}

static float from_expression(uint32_t exponent, int wanted) {
    float f = 0;
    if (wanted)
        *(uint32_t *)&f = exponent << 23; // expect: aliasing/type-pun // fix: safe
    else
        *(uint32_t *)&f |= 1u << 30; // expect: aliasing/type-pun // fix: safe
    return f;
}

static float negated(float f) {
    *(uint32_t *)&f ^= 0x80000000u; // expect: aliasing/type-pun // fix: safe
    return f;
}

static float evaluated_once(void) {
    (*(uint32_t *)&samples[position++])++; // expect: aliasing/type-pun // fix: safe
    return samples[0] + (float)position;
}

int main(void) {
    printf("%a %a %a\n", from_variable(0x3F800000), from_expression(128, 1), from_expression(0, 0));
    printf("%a %a\n", negated(1.5f), evaluated_once());
    return 0;
}
