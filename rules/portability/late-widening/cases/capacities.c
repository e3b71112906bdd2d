// args: --target x86_64-linux
#include <stdlib.h>

long *table(int order) {
    size_t capacity = 1 << order;
    return malloc(capacity * sizeof(long));
}

int has(size_t set, int member) {
    size_t bit = 1 << member; // expect: portability/late-widening
    return (set & bit) != 0;
}
