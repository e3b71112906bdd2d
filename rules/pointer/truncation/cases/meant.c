// args: --target x86_64-linux
#include <stdbool.h>
#include <stdint.h>

struct uart { uint32_t status, data; };
#define UART ((struct uart *)0x40004400)

uintptr_t wide_enough(void *p) { return (uintptr_t)p; }
int loss_is_meant(void *p) { return (int)(intptr_t)p; }
bool is_set(void *p) { return (bool)p; }
unsigned low_bits(void *p) { return (unsigned)p & 3; }
unsigned padding(void *p) { return -(unsigned)p & 7; }
unsigned either(void *a, void *b) { return 3 & ((unsigned)a | (unsigned)b); }
unsigned variable_mask(void *p, unsigned alignment) { return (unsigned)p & (alignment - 1); }
unsigned remainder_of(void *p) { return (unsigned)p % sizeof(long); }
unsigned bucket(void *p) { return ((unsigned)p >> 4) & 0xFF; }
int masked_later(void *p) { unsigned address = (unsigned)p; return (address & 1) + (address & 2); }
uint32_t register_address(void) { return (uint32_t)&UART->data; }
int offset(void) { return (int)&((struct uart *)0)->data; }
