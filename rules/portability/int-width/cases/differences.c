// args: --target avr --target cortex-m4
#include <stdint.h>
#define MAGNITUDE(x) ((x) > 0 ? (x) : -(x))

int is_below(uint16_t wanted, uint16_t measured) { return wanted - measured < 0; } // expect: portability/int-width on avr as warning
int is_far(uint16_t wanted, uint16_t measured) { return MAGNITUDE(wanted - measured) > 10; } // expect: portability/int-width on avr
int is_far_in_bytes(uint8_t wanted, uint8_t measured) { return MAGNITUDE(wanted - measured) > 10; }
int is_far_by_cast(uint16_t wanted, uint16_t measured) { return MAGNITUDE((int16_t)(wanted - measured)) > 10; }
int has_moved(uint16_t now, uint16_t then) { return now - then > 0; }
