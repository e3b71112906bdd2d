// args: --target avr
#include <stdint.h>
int is_extended(volatile uint8_t *port) { return port > (uint8_t *)0x3F; }
int is_external(uint8_t *buffer) { return buffer > (uint8_t *)0x8FF; } // expect: pointer/unrelated-compare
struct channel { volatile uint8_t control; };
int is_second_bank(struct channel *channel) { return channel >= (struct channel *)0x200; }
