// args: --target cortex-m0
#include <stdint.h>
uint16_t rom_table(void) { return *(uint16_t *)0x14; }
void patch(void) { *(uint16_t *)0x14 = 0; } // expect: pointer/mmio-volatile
