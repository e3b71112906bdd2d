// args: --target avr --target cortex-m4
#include <stdint.h>
uint64_t bits(double level) { return reinterpret_cast<uint64_t &>(level); } // expect: aliasing/pun-size on avr
uint32_t bits(float level) { return reinterpret_cast<uint32_t &>(level); }
