// args: --target avr
#include <stdint.h>
int is_extended(volatile uint8_t *port) { return port > (uint8_t *)0x3F; }
int is_external(uint8_t *buffer) { return buffer > (uint8_t *)0x8FF; } // expect: pointer/unrelated-compare
struct stream { __IO uint8_t control; };
int is_late_stream(struct stream *stream) { return stream >= (struct stream *)0x300; }
struct channel { volatile uint8_t control; };
int is_second_bank(struct channel *channel) { return channel >= (struct channel *)0x200; }
