// args: --target cortex-m4 --misra 2025
#include <stdint.h>

typedef uintptr_t address_t;
enum slot { SLOT_A, SLOT_B };

uint32_t same_width(uint16_t *half) { return (uint32_t)half; } // expect: misra/11.4 as error // fix: unsafe
uint8_t *from_constant(void) { return (uint8_t *)0x2000u; } // expect: misra/11.4
uint8_t *from_enum(enum slot slot) { return (uint8_t *)slot; } // expect: misra/11.4
char to_character(uint8_t *bytes) { return (char)bytes; } // expect: misra/11.4 // fix: none

uintptr_t whole(uint16_t *half) { return (uintptr_t)half; }
address_t by_typedef(uint16_t *half) { return (address_t)half; }
uint16_t *back(intptr_t address) { return (uint16_t *)address; }
uint8_t *stated(void) { return (uint8_t *)(uintptr_t)0x2000u; }
