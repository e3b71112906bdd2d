// args: --target cortex-m4
#include <stdint.h>

struct port { uint32_t count, setup[12]; };

static void fetch(uint8_t *into, volatile const uint16_t *from, unsigned halves) {
    while (halves--) {
        *(uint16_t *)into = *from++; // expect: aliasing/type-pun as warning
        into += 2;
    }
}

void on_setup(struct port *port, volatile const uint16_t *fifo) {
    port->count = *fifo;
    fetch((uint8_t *)port->setup, fifo + 1, port->count);
}
