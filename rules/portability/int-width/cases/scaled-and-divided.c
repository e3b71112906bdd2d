// args: --target avr
#include <stdint.h>
#include <stdlib.h>
#define CLOCK_HZ 16000000L
#define CYCLES(micros) ((micros) * (CLOCK_HZ / 1000L) / 1000L) // expect: portability/int-width as warning

unsigned long wait(unsigned long micros) { return CYCLES(micros); }
unsigned long short_wait(uint16_t micros) { return CYCLES(micros); }
unsigned long reduced(unsigned long micros) { return micros * (CLOCK_HZ / 1000000L); }
unsigned long ticks(unsigned long millis) { return millis * 1024 / 1000; }
uint32_t alike_everywhere(uint32_t micros) { return micros * 16000 / 1000; }
void seed(uint32_t noise) { srand(noise); }
