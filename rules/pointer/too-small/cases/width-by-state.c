// args: --target cortex-m4 --only pointer/too-small
#include <stdint.h>
struct bus { uint8_t bits; int failed; };
void put(uint32_t word);

static void send(const void *data, uint8_t bits) {
    const uint32_t *words = data; // expect: pointer/too-small as warning
    put(words[0]);
    if (bits >= 64) put(words[1]);
}
void by_state(struct bus *bus) { uint32_t word = 1; send(&word, bus->bits); }

static void send_told(const void *data, uint8_t bits) {
    const uint32_t *words = data; // expect: pointer/too-small as error
    put(words[0]);
    if (bits >= 64) put(words[1]);
}
void by_constant(void) { uint32_t word = 1; send_told(&word, 64); }

static void send_both(const void *data, uint8_t bits) {
    const uint32_t *words = data; // expect: pointer/too-small as error
    if (bits > 100) return;
    put(words[0]);
    put(words[1]);
}
void whatever_the_state(struct bus *bus) { uint32_t word = 1; send_both(&word, bus->bits); }
