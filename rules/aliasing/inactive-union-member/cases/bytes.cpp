// args: --target avr
#include <stdint.h>

union Word { uint16_t value; struct { uint8_t low, high; } part; uint8_t bytes[2]; }; // expect: aliasing/inactive-union-member as note
uint8_t high(uint16_t value) { Word word; word.value = value; return word.part.high; } // also: aliasing/inactive-union-member
uint16_t join(uint8_t low) { Word word; word.bytes[0] = low; return word.value; } // also: aliasing/inactive-union-member
