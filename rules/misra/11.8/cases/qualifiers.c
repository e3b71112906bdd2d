// args: --target cortex-m4 --misra 2023
#include <stddef.h>
#include <stdint.h>

typedef const uint8_t rom_byte;
typedef volatile uint32_t register_t;
struct frame { uint8_t payload[4]; };
#define UNCONST(p) ((void *)(p))
void send(uint8_t *bytes);

uint32_t *drops_const(const uint32_t *fixed) { return (uint32_t *)fixed; } // expect: misra/11.8
uint32_t *drops_volatile(register_t *status) { return (uint32_t *)status; } // expect: misra/11.8
int *drops_atomic(_Atomic int *counter) { return (int *)counter; } // expect: misra/11.8
const int *drops_one(const volatile int *input) { return (const int *)input; } // expect: misra/11.8
void *by_macro(const char *text) { return UNCONST(text); } // expect: misra/11.8
void implicit(rom_byte *table) { send(table); } // expect: misra/11.8
void member(const struct frame *frame) { send((uint8_t *)frame->payload); } // expect: misra/11.8
int (*rows(const int (*fixed)[2]))[2] { return (int (*)[2])fixed; } // expect: misra/11.8

const volatile uint32_t *added(uint32_t *word) { return word; }
uint32_t *own_qualifier(uint32_t *const word) { return (uint32_t *)word; }
rom_byte *kept_by_typedef(const void *raw) { return (rom_byte *)raw; }
char *literal(void) { return (char *)"text"; }
char *none(void) { return (char *)(const char *)NULL; }
