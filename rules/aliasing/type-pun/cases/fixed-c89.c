// args: --target x86_64-linux --std c89
int printf(const char *format, ...);

static unsigned magnitude(float f) {
    unsigned word;
    word = *(unsigned *)&f & 0x7FFFFFFF; /* expect: aliasing/type-pun, fix: safe */
    return word;
}

static float one(void) {
    float f;
    *(unsigned *)&f = 0x3F800000; /* expect: aliasing/type-pun, fix: safe */
    return f;
}

int main(void) {
    printf("%x %f\n", magnitude(-1.0f), one());
    return 0;
}
