// args: --target cortex-m0
#include <stdint.h>

typedef uintptr_t value;
struct slice { value kind; char *bytes; };
static int is_boxed(value v) { return (v & 3) == 2; }
static const char *bytes_of(value v) {
    const struct slice *slice = (const struct slice *)(v & ~(value)3);
    return slice->kind ? slice->bytes : (const char *)(slice + 1);
}
void put(value v, int at, uint32_t word) {
    if (is_boxed(v)) *(uint32_t *)(bytes_of(v) + at) = word; // expect: pointer/misaligned as warning
}
