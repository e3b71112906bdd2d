// args: --target cortex-m4 --misra 2023
#include <stdint.h>

typedef struct { volatile uint32_t data; } port_t;
#define BUS_BASE 0x40000000u
#define PORT_BASE (BUS_BASE + 0x800u)
#define PORT ((port_t *)PORT_BASE) // expect: misra/11.4
#define PORT_DATA (PORT->data)
#define REG32(address) (*(volatile uint32_t *)(address))
#define CONTROL REG32(BUS_BASE + 4u) // expect: misra/11.4
#define NEVER_USED ((port_t *)0x50000000u)

void start(void) {
    PORT->data = 1u;
    PORT_DATA = 2u;
    CONTROL = 3u;
}

void stop(void) {
    CONTROL = 0u;
    REG32(BUS_BASE + 8u) = 0u; // expect: misra/11.4
}
