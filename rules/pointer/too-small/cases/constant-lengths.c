// args: --target avr --target cortex-m4
#include <stdint.h>
#include <string.h>

int count(const uint8_t *from) { int value; memcpy(&value, from, 4); return value; } // expect: pointer/too-small on avr
void put(uint8_t *to, size_t size) { memcpy(to, &size, sizeof(uint32_t)); } // expect: pointer/too-small on avr

int32_t exact(const uint8_t *from) { int32_t value; memcpy(&value, from, 4); return value; }
void by_size(uint8_t *to, size_t size) {
    if (sizeof size == 4) memcpy(to, &size, 4);
}

extern uint32_t image_start;
void vectors(uint8_t *to) { memcpy(to, &image_start, 192); }
