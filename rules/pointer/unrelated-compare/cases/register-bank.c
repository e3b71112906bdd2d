// args: --target cortex-m0
#include <stdint.h>
int lock_number(volatile uint32_t *lock) { return lock - (volatile uint32_t *)0xD0000100; }
int word_number(uint32_t *word) { return word - (uint32_t *)0x20000000; } // expect: pointer/unrelated-compare
