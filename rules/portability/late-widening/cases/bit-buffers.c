// args: --target x86_64-linux
#include <stdint.h>

unsigned long push(unsigned long hold, unsigned value, unsigned bits) { return hold + (value << bits); }
unsigned long peek(unsigned long hold, unsigned bits) { return hold & ((1u << bits) - 1); }

unsigned long bit(unsigned index) { return 1u << index; } // expect: portability/late-widening
uint64_t varint(uint64_t sum, uint8_t byte, unsigned shift) { return sum | (byte & 0x7f) << shift; } // expect: portability/late-widening
unsigned long table_bytes(uint8_t order) { return (unsigned long)(1u << order) * sizeof(int); }
uint64_t low_half(uint64_t value) { return value & ~(uint32_t)0; }
