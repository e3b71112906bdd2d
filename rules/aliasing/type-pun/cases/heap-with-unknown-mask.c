// args: --target cortex-m4
#include <stddef.h>
#include <stdint.h>
#include "kernel_port.h"

struct block { struct block *next; size_t size; };
static uint8_t heap[4096];

void set_up(void) {
    size_t address = (size_t)heap;
    if ((address & PORT_ALIGNMENT_MASK) != 0) address += 7;
    ((struct block *)address)->size = 4000;
}
