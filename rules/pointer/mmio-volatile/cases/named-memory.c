// args: --target cortex-m4
#include <stdint.h>

#define PERIPH_BASE 0x40000000u
#define BKPSRAM_BASE (PERIPH_BASE + 0x24000u)
#define BOOT_COUNT (*(uint32_t *)(BKPSRAM_BASE + 8u))
#define SDRAM_BANK1_ADDR 0xC0000000u
#define SRAM_CTRL_BASE 0x40071000u
#define USB_DPRAM_BASE 0x50100000u
#define CAN_SRAM_BASE 0x4000AC00u
#define CHIP_ID_OFFSET 0x40u
enum { PSRAM_START = 0x60000000 };

void count_boot(void) { BOOT_COUNT++; }
void clear_pixel(void) { *(uint16_t *)SDRAM_BANK1_ADDR = 0; }
void clear_word(void) { *(uint32_t *)PSRAM_START = 0; }
uint32_t chip(void) { return *(uint32_t *)(PERIPH_BASE + CHIP_ID_OFFSET); }

void wait_for_other_core(void) { while (!BOOT_COUNT) {} } // expect: pointer/mmio-volatile
void power_down(void) { *(uint32_t *)SRAM_CTRL_BASE = 1; } // expect: pointer/mmio-volatile
void arm_endpoint(void) { *(uint32_t *)USB_DPRAM_BASE = 1; } // expect: pointer/mmio-volatile
uint32_t next_frame(void) { return *(uint32_t *)CAN_SRAM_BASE; } // expect: pointer/mmio-volatile
void set_chip(void) { *(uint32_t *)(PERIPH_BASE + CHIP_ID_OFFSET) = 1; } // expect: pointer/mmio-volatile
