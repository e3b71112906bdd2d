// args: --target cortex-m4 --flag=-fno-strict-aliasing
#include <stdint.h>
uint32_t word;
uint16_t half;

void always_wide(int is_wide) {
    void *into = is_wide ? (void *)&word : (void *)&half;
    *(uint32_t *)into = 1; // expect: pointer/too-small as warning
}

void by_the_same_test(int is_wide) {
    void *into = is_wide ? (void *)&word : (void *)&half;
    if (is_wide) *(uint32_t *)into = 1;
    switch (is_wide) {
    case 1: *(uint32_t *)into = 2;
    }
}
