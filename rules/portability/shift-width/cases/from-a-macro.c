// args: --target avr
#include <stdint.h>

#define FIRST_WORD(version, label) ((version) << 28 | (label)) // expect: portability/shift-width
#define BIT(n) (1 << (n)) // expect: portability/shift-width

uint32_t first_word(uint8_t version) { return FIRST_WORD(version, 0); }
uint32_t labelled(uint8_t version, uint16_t label) { return FIRST_WORD(version, label); }
uint32_t ready(void) { return BIT(20); }
uint32_t late(void) { return BIT(21); }
uint32_t never(void) { return BIT(40); } // expect: portability/shift-width
uint32_t busy(void) { return BIT(2); }
