// With no strict aliasing, only the size is at stake. The sanitizer sees an access that runs past a variable.
// args: --target x86_64-linux --flag -fno-strict-aliasing
// flags: -fno-strict-aliasing -fsanitize=object-size -fsanitize-undefined-trap-on-error
#include <stddef.h>
#include <stdint.h>
volatile int zero;
static inline __attribute__((always_inline)) void fill(uint32_t *into) { *into = 0x00020001; }

// works: a member and an element with room after them
int main(void) {
    _Alignas(4) struct { uint16_t low, high; } pair = { 0 };
    _Alignas(4) uint16_t halves[2] = { 0 };
    fill((uint32_t *)&pair.low);
    fill((uint32_t *)&halves[0]);
    return pair.high != 2 || halves[1] != 2;
}

// works: a larger struct of which only members within the variable are used
// flags: -fno-strict-aliasing
struct small { int kind; } small;
struct large { int kind; int more[8]; };
__attribute__((noinline)) int store(struct large *large) { small.kind = 1; large->kind = 2; return small.kind; }
int main(void) { return store((struct large *)&small) != 2; }

// works: a pointer that holds a large enough object on the path that writes it whole
int main(void) {
    uint32_t word; uint16_t half = 0;
    int is_wide = zero;
    void *into = is_wide ? (void *)&word : (void *)&half;
    if (is_wide) *(uint32_t *)into = 1; else *(uint16_t *)into = 1;
    return half != 1;
}

// breaks: one that is written whole on every path
int main(void) {
    uint32_t word; _Alignas(4) uint16_t half = 0;
    void *into = zero ? (void *)&word : (void *)&half;
    *(uint32_t *)into = 1;
    return half != 1;
}

// works: a function with no visible body that is also given a `sizeof`
void query(uint32_t *into, size_t size);
#ifdef UNSEEN
inline void query(uint32_t *into, size_t size) { __builtin_memset(into, 0, size); }
#endif
int main(void) { _Alignas(4) uint16_t half = 1; query((uint32_t *)&half, sizeof half); return half; }

// missed: a function with no visible body that takes a struct, and fills all of it
struct large { int kind; int more; };
void query(struct large *into);
#ifdef UNSEEN
inline __attribute__((always_inline)) void query(struct large *into) { into->kind = into->more = 0; }
#endif
int main(void) { struct { int kind; } small; query((struct large *)&small); return small.kind; }
