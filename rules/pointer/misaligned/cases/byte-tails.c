// args: --target cortex-m0 --only pointer/misaligned
#include <stddef.h>
#include <stdint.h>
#include <string.h>

extern volatile uint32_t queue;

void drain(void *into, size_t size) {
    uint16_t *half = into; // expect: pointer/misaligned as warning
    for (; size > 1; size -= 2) *half++ = queue;
    if (size) *(uint8_t *)half = queue;
}

void drain_words(void *into, size_t size) {
    uint32_t *word = into; // expect: pointer/misaligned as warning
    for (; size > 3; size -= 4) *word++ = queue;
    uint32_t rest = queue;
    memcpy(word, &rest, size);
}

unsigned total(const void *at, size_t size) {
    unsigned sum = 0;
    for (; size > 1; size -= 2) {
        sum += *(const uint16_t *)at; // expect: pointer/misaligned as warning
        at = (const uint16_t *)at + 1;
    }
    return size ? sum + *(const uint8_t *)at : sum;
}

void whole_words(void *into, size_t count) {
    uint32_t *word = into;
    while (count--) *word++ = queue;
}

void tested(void *into, size_t size) {
    if ((uintptr_t)into & 1) return;
    uint16_t *half = into;
    for (; size > 1; size -= 2) *half++ = queue;
    if (size) *(uint8_t *)half = queue;
}

static void drain_own(void *into, size_t size) {
    uint16_t *half = into;
    for (; size > 1; size -= 2) *half++ = queue;
    if (size) *(uint8_t *)half = queue;
}
static uint16_t inbox[8];
void poll(size_t size) { drain_own(inbox, size); }

struct packet { void *body; size_t size; };
static void drain_body(void *into, size_t size) {
    uint16_t *half = into; // expect: pointer/misaligned as warning
    for (; size > 1; size -= 2) *half++ = queue;
    if (size) *(uint8_t *)half = queue;
}
void receive(struct packet *packet) { drain_body(packet->body, packet->size); }
