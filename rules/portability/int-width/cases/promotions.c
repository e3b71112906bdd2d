// args: --target avr --target cortex-m4
#include <stdint.h>

int tooth_of(int16_t angle, int16_t offset, uint16_t per_tooth) { return (angle - offset) / per_tooth; } // expect: portability/int-width on avr // fix: unsafe
int tooth_signed(int16_t angle, int16_t offset, uint16_t per_tooth) { return (angle - offset) / (int16_t)per_tooth; }
int percent(uint16_t part, int16_t low, int16_t high) { return part / (high - low); }
int share(int16_t total, uint16_t parts) { return total / parts; }
int is_within(int16_t wanted, int16_t measured, uint16_t margin) {
    int16_t error = wanted - measured;
    return error < margin; // expect: portability/int-width on avr // fix: safe
}
int is_close(int16_t wanted, int16_t measured, uint16_t margin) {
    int16_t error = wanted - measured;
    return error >= 0 && error < margin;
}

static volatile uint16_t ticks;
static volatile uint32_t uptime;
static uint16_t level;
void on_tick(void) { ticks++, uptime++; }
void set_level(uint16_t value) { level = value; }
static uint16_t now(void) { return ticks; }

int is_late(uint16_t started) { return now() - started > 100; } // expect: portability/int-width on cortex-m4 // fix: unsafe
int is_late_cast(uint16_t started) { return (uint16_t)(ticks - started) > 100; }
int has_risen(uint16_t before) { return level - before > 100; }
int is_due(uint32_t due) { return (int32_t)uptime - (int32_t)due > 0; } // expect: portability/int-width
int is_due_cast(uint32_t due) { return (int32_t)(uptime - due) > 0; }
