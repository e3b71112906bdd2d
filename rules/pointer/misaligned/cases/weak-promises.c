// args: --target cortex-m0 --flag=-fno-strict-aliasing
#include <stdint.h>
_Alignas(4) uint8_t bytes[64];

uint32_t half_tested(const uint8_t *at) { return (uintptr_t)at & 1 ? at[0] : *(const uint32_t *)at; } // expect: pointer/misaligned
uint32_t tested(const uint8_t *at) { return (uintptr_t)at & 3 ? at[0] : *(const uint32_t *)at; }
uint32_t in_steps(const uint8_t *at) {
    if ((uintptr_t)at & 1) at += 1;
    if ((uintptr_t)at & 2) at += 2;
    return *(const uint32_t *)at;
}

struct frame { uint8_t low, high; uint32_t length; };
uint16_t id_of(const uint8_t *at) {
    const struct frame *frame = (const struct frame *)(at + 1); // expect: pointer/misaligned as warning
    return frame->low | frame->high << 8;
}
int sum_of(const uint8_t *at) {
    const struct frame *frame = (const struct frame *)(at + 1);
    return frame->low + frame->high;
}

struct stream { uint8_t *buffer; } stream;
void attach(uint8_t *buffer) { if ((uintptr_t)buffer % 4 == 0) stream.buffer = buffer; }
uint32_t first(void) { attach(bytes + 1); return *(uint32_t *)stream.buffer; }

struct node { uint8_t kind; };
struct timer { struct node node; uint32_t ticks; };
_Alignas(4) struct node nodes[32];
uint32_t ticks_of(struct node *node) { return ((struct timer *)node)->ticks; } // expect: pointer/misaligned as error
uint32_t ticks_if_any(struct node *node) { return node->kind == 1 ? ((struct timer *)node)->ticks : 0; }
uint32_t both(void) { return ticks_of(&nodes[1]) + ticks_if_any(&nodes[1]); }

static uint32_t half_tested_here(const uint8_t *at) { return (uintptr_t)at & 1 ? 0 : *(const uint32_t *)at; } // expect: pointer/misaligned
uint32_t second_half(void) { return half_tested_here(bytes + 2); }
