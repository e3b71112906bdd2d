// args: --target cortex-m4
#include <stdint.h>

uint32_t swapped(uint32_t value, int bytes) { return bytes == 2 ? __builtin_bswap16(value) : __builtin_bswap32(value); }
int32_t reverse_short(int32_t value) { return (short)__builtin_bswap16(value); }
int32_t encode(int32_t value) { return (short)__builtin_bswap16(value); } // expect: portability/swap-width
uint16_t encode_port(uint32_t port) { return __builtin_bswap16(port); }
