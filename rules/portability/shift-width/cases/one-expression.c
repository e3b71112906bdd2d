// args: --target avr --target cortex-m4
#include <stdint.h>

uint32_t join(uint8_t a, uint8_t b, uint8_t c) {
    return a << 24 // expect: portability/shift-width on avr; fix: safe
         | b << 16 // also: portability/shift-width
         | c;
}

enum flags {
    FLAG_READY = 1 << 16, // expect: portability/shift-width on avr,cortex-m4
    FLAG_FAILED = 1 << 17, // also: portability/shift-width
    FLAG_LOST = 1 << 32, // also: portability/shift-width
};
