// args: --target cortex-m0
#include <stddef.h>
#include <stdint.h>

struct area { uint8_t *start; size_t next; };
void *take(struct area *area) { return area->start + area->next++ * 16; }
void *skip(struct area *area, size_t count) { return area->start + (area->next += count); }

void in_block(struct area *area) { *(uint32_t *)take(area) = 0; }
void anywhere(struct area *area, size_t count) { *(uint32_t *)skip(area, count) = 0; } // expect: pointer/misaligned as warning
