// args: --target xtensa
#include <stdint.h>

void clear_flag(void) { *(uint8_t *)0x3FFFC000u = 0; }
uint32_t image_size(void) { return *(uint32_t *)0x40201000u; }

void write_flash(void) { *(uint32_t *)0x40201000u = 0; } // expect: pointer/mmio-volatile
uint32_t uart_status(void) { return *(uint32_t *)0x6000001Cu; } // expect: pointer/mmio-volatile
void route_interrupt(void) { *(uint32_t *)0x3FF00004u = 1; } // expect: pointer/mmio-volatile
