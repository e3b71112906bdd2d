// args: --target cortex-m4 --target x86_64-linux
#include <stdint.h>
#include <string.h>

#define UART_BASE 0x40004400u
#define REGISTER(offset) (*(uint32_t *)(UART_BASE + (offset)))
typedef struct { volatile uint32_t status; uint32_t data; } uart_t;
#define UART ((uart_t *)UART_BASE)
void start_dma(uint32_t *destination);

void direct(void) { *(uint32_t *)UART_BASE = 1; } // expect: pointer/mmio-volatile on cortex-m4 // fix: safe
void by_macro(int channel) { REGISTER(4 * channel) |= 1; } // expect: pointer/mmio-volatile
void by_member(void) { UART->data = 1; } // expect: pointer/mmio-volatile
void by_local(void) { uint8_t *data = (uint8_t *)UART_BASE; *data = 1; } // expect: pointer/mmio-volatile // fix: unsafe
void wrong_level(void) { uint32_t *volatile status = (uint32_t *)UART_BASE; while (*status) {} } // expect: pointer/mmio-volatile
void by_integer(int port) { uintptr_t base = port ? 0x40004400u : 0x40004800u; *(uint32_t *)(base + 4) = 1; } // expect: pointer/mmio-volatile
void cast_away(void) { while (*(uint32_t *)&UART->status) {} } // expect: pointer/mmio-volatile

static uint32_t *const control = (uint32_t *)(UART_BASE + 8); // expect: pointer/mmio-volatile
void by_global(void) { *control = 1; }

static void put(uintptr_t address, uint32_t value) { *(uint32_t *)address = value; } // expect: pointer/mmio-volatile
void by_helper(void) { put(UART_BASE, 1); }

static void set_bit(uint32_t *reg) { *reg |= 1; }
void passed(void) { set_bit((uint32_t *)UART_BASE); } // expect: pointer/mmio-volatile

struct port { uintptr_t base; };
static const struct port ports[] = {{0x40004400u}, {0x40004800u}};
void by_table(int i) { *(uint32_t *)ports[i].base = 1; } // expect: pointer/mmio-volatile

void qualified(void) { *(volatile uint32_t *)UART_BASE = 1; }
void qualified_later(void) { volatile uint32_t *data = (uint32_t *)UART_BASE; *data = 1; }
uint32_t volatile_member(void) { return UART->status; }
uint32_t serial_number(void) { return *(const uint32_t *)0x1FFF7A10u; }
void only_passed(void) { start_dma((uint32_t *)UART_BASE); }
void block(uint8_t *out) { memcpy(out, (uint8_t *)0x08000000u, 16); }
void not_fixed(uint8_t *buffer) { *(uint32_t *)((uintptr_t)buffer + 0x4000) = 1; }

void by_hidden_macro(void) { SDK_WAIT_FOR(*(uint32_t *)0x40005000u); } // expect: pointer/mmio-volatile // fix: none
