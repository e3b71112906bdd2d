// args: --only aliasing
#define BARRIER() do { __asm__ volatile("" ::: "memory"); } while (0)
struct state;
extern struct state *const current;

void publish(void *block) {
    *(void **)&current = block;
    BARRIER();
}

float fenced(void) {
    float level;
    *(unsigned *)&level = 0x3F800000u;
    __asm__ volatile("" ::: "memory");
    return level;
}

float no_clobber(void) {
    float level;
    *(unsigned *)&level = 0x3F800000u; // expect: aliasing/type-pun
    __asm__ volatile("nop");
    return level;
}

float too_late(float *copy) {
    float level;
    *(unsigned *)&level = 0x3F800000u; // expect: aliasing/type-pun
    *copy = level;
    BARRIER();
    return level;
}

unsigned read_first(float level) {
    unsigned bits;
    bits = *(unsigned *)&level; // expect: aliasing/type-pun
    BARRIER();
    return bits;
}
