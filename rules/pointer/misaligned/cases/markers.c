// args: --target cortex-m0
#include <stdint.h>
#define UNMAPPED ((void *)-1)

static volatile uint32_t *window = UNMAPPED;
void attach(volatile uint32_t *mapped) { window = mapped; }
uint32_t status(void) { return window == UNMAPPED ? 0 : *window; }
uint32_t odd(void) { return *(volatile uint32_t *)0x40000003; } // expect: pointer/misaligned
