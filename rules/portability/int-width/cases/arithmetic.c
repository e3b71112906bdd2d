// args: --target avr --target cortex-m4
#include <stdint.h>

int is_early(uint16_t ticks, uint16_t limit) { return ticks * 50 < limit; } // expect: portability/int-width on avr as warning // fix: unsafe
uint8_t percent(uint16_t raw) { return raw * 100 / 1023; } // expect: portability/int-width on avr
uint8_t blend(uint8_t level, uint8_t gain) { return level * gain / 255; } // expect: portability/int-width on avr
int in_millis(int seconds) { return seconds * 1000; } // expect: portability/int-width on avr // fix: none
float volts(int raw) { return raw * 3300; } // expect: portability/int-width on avr
void wait(void) { for (volatile int i = 0; i < 100000; i++) {} } // expect: portability/int-width on avr as error

int fits(uint8_t ticks, uint16_t limit) { return ticks * 50 < limit; }
int widened(uint16_t ticks, uint16_t limit) { return ticks * 50UL < limit; }
int meant_to_wrap(uint16_t ticks, uint16_t limit) { return (uint16_t)(ticks * 50) < limit; }
uint16_t wraps_everywhere(uint16_t seed) { return seed * 25173 + 13849; }
int is_due(uint16_t now, uint16_t then) { return now - then > 100; }
int cell(const int *grid, int row, int column) { return grid[row * 32 + column]; }
int small_factor(int index, int count) { return index * 2 < count; }
void short_wait(void) { for (volatile int i = 0; i < 30000; i++) {} }
int damped(int error, uint8_t gain) { return (error >> 7) * gain >> 6; } // expect: portability/int-width on avr as note

uint16_t mean(uint16_t first, uint16_t second) { return (first + second) / 2; } // expect: portability/int-width on avr as warning
uint16_t power(uint16_t volts, uint16_t amps) { return volts * amps / 1000; } // expect: portability/int-width on avr as warning
int is_past(uint16_t start, uint16_t span, uint16_t end) { return start + span > end; } // expect: portability/int-width on avr as note
uint16_t end_of(uint16_t start, uint16_t span) { return start + span; }

void pulse(void);
void pulses(uint32_t steps) { for (int i = 0; i < steps; i++) pulse(); } // expect: portability/int-width on avr as warning
void clear(uint8_t *bytes, uint32_t amount) { for (int i = 0; i < amount; i++) bytes[i] = 0; }

uint16_t fraction(uint16_t raw) { return (raw << 8) / 1023; } // expect: portability/int-width on avr as warning // fix: unsafe
int byte_fraction(uint8_t level) { return (level << 7) / 100; }
uint16_t checked_fraction(uint16_t raw) { return raw < 256 ? (raw << 8) / 1023 : 64; }
int16_t smoothed(int16_t rate, int16_t last) { return (rate + last) / 2; } // expect: portability/int-width on avr as note
