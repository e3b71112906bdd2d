// The lists of the enum and portability rules, as far as a compiler has a say in them.
// args: --target x86_64-linux
#include <arpa/inet.h>
#include <stdint.h>
#include <stdio.h>
#include <string.h>
#define APART __attribute__((noinline))
#define ROTATE(x, n) ((x) << (n) | (x) >> (32 - (n)))
enum pin { PIN_A, PIN_B, PIN_COUNT };
volatile unsigned zero;

// works: an enum's range check, its test against -1, a bit-field that only lacks room for the count, and a cast to `int`
enum { LINE_BREAK = (int)(1u << 31) };
struct port { enum pin pin : 1; } port = { PIN_B };
APART int is_valid(enum pin pin) { return pin >= 0 && pin < PIN_COUNT; }
APART int is_none(enum pin pin) { return pin == -1; }
int main(void) { return is_valid((enum pin)-1) || !is_none((enum pin)-1) || port.pin != PIN_B || LINE_BREAK >= 0; }

// works: a rotation by a variable that is 0
APART uint32_t rotate(uint32_t x, unsigned n) { return ROTATE(x, n); }
int main(void) { return rotate(0x12345678, zero) != 0x12345678; }

// breaks: a rotation by a constant 0
APART uint32_t rotate(uint32_t x) { return ROTATE(x, 0); }
int main(void) { volatile uint32_t rotated = 0; rotated = rotate(0x12345678); return rotated != 0x12345678; }

// works: arithmetic that wraps alike everywhere, and a difference of times
APART uint16_t next_random(uint16_t seed) { return seed * 25173 + 13849; }
APART int is_late(uint32_t now, uint32_t then) { return (int32_t)(now - then) > 0; }
int main(void) { return next_random(65535 + zero) != (uint16_t)(65535u * 25173 + 13849) || !is_late(1 + zero, 0xFFFFFFFF); }

// works: a signed mask that is widened, and a shift that `sizeof` cuts off
APART uint64_t align_down(uint64_t address) { return address & ~15; }
APART unsigned long high_half(unsigned long x) { return sizeof x > 4 ? x >> 32 : 0; }
int main(void) { return align_down(0x1000000FF + zero) != 0x1000000F0 || high_half(0x100000000 + zero) != 1; }

// breaks: a low mask that reaches the sign bit, and is widened
APART uint64_t low_bits(unsigned n) { return (1 << (n & 31)) - 1; }
int main(void) { return low_bits(31 + zero) != 0x7FFFFFFF; }

// works: a plain `char` in a range check, and against a character constant
APART int is_ascii(char c) { return c >= 0 && c <= 127; }
APART int is_erased(char c) { return c == '\xFF'; }
int main(void) { return is_ascii((char)(253 + zero)) || !is_erased((char)(255 + zero)); }

// works: a probe of the byte order, and a swap in halves
APART int is_little_endian(void) { const unsigned one = 1; return *(const unsigned char *)&one; }
APART uint64_t swap(uint64_t x) { return (uint64_t)htonl(x) << 32 | htonl(x >> 32); }
int main(void) { return !is_little_endian() || swap(1 + zero) != 1ull << 56; }

// works: a directive of another type with the same size
int main(void) { char text[24]; sprintf(text, "%llu", 0x100000000ul + zero); return strcmp(text, "4294967296") != 0; }
