// args: --target cortex-m4
#include <stdint.h>
uint32_t core(void) { return *(uint32_t *)0xE000ED00; }
uint32_t device(void) { return *(uint32_t *)0xE0042000; }
uint32_t pending(void) { return *(uint32_t *)0xE000ED04; } // expect: pointer/mmio-volatile
