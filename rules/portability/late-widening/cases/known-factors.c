// args: --target avr
// Neither factor is a constant expression, but each has one value.
#include <stdint.h>

void sleep_ms(uint32_t time);
static uint8_t long_period(void) { return 90; }
static uint8_t short_period(void) { return 3; }

void from_a_local(void) { int seconds = 90; sleep_ms(seconds * 1000); } // expect: portability/late-widening
void from_a_call(void) { sleep_ms(long_period() * 1000); } // expect: portability/late-widening
void that_fits(void) { sleep_ms(short_period() * 1000); }
