// args: --target avr
#include <stdint.h>
#include <string.h>
uint16_t blocks(void *first, uint16_t count, uint16_t size) {
    memset(first, 0, size);
    return (count + size - 1) / size;
}
uint16_t divisor(uint16_t clock, uint16_t rate) { return (clock + rate - 1) / rate; } // expect: portability/int-width as warning

uint8_t read_register(void);
int16_t field(uint8_t high, uint8_t low) {
    if (high > 7 || low > 7 || low > high) return -1;
    return read_register();
}
float checked(void) { uint8_t bit = field(7, 7) >> 7; return 500 * (1 + bit); }
float failing(uint8_t low) { uint8_t bit = field(7, low) >> 7; return 500 * (1 + bit); } // expect: portability/int-width
