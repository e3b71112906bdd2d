// args: --target cortex-m4
#include <stdint.h>

#define TIMER(offset) (*(uint32_t *)(0x40000400u + (offset))) // expect: pointer/mmio-volatile as warning
#define TIMER_COUNT TIMER(0x24)
#define UART(offset) (*(volatile uint32_t *)(0x40004400u + (offset)))
void sleep(void);

void set_up(uint32_t period) {
    TIMER(0x28) = 47; // also: pointer/mmio-volatile
    TIMER(0x2C) = period; // also: pointer/mmio-volatile
    TIMER(0x00) &= ~6u; // also: pointer/mmio-volatile
    TIMER(0x00) |= 2; // also: pointer/mmio-volatile
    UART(0) = 1;
    UART(0) = 0;
}

uint32_t count(void) { return TIMER_COUNT; } // also: pointer/mmio-volatile
void doze(void) { while (!(TIMER(0x10) & 1)) sleep(); } // also: pointer/mmio-volatile
void spin(void) { while (!(TIMER(0x10) & 1)); } // expect: pointer/mmio-volatile as error

void pulse(void) {
    TIMER(0x14) |= 1; // expect: pointer/mmio-volatile as error
    TIMER(0x14) &= ~1u; // expect: pointer/mmio-volatile as error
}

uint32_t elapsed(void) {
    uint32_t start = *(const uint32_t *)0xE0001004;
    for (volatile int turn = 0; turn < 100; turn++) {}
    return *(const uint32_t *)0xE0001004 - start; // expect: pointer/mmio-volatile as warning
}
int is_same_chip(uint32_t id) { return *(const uint32_t *)0x40015800 == id; }
