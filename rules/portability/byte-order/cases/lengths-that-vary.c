// args: --target x86_64-linux --target powerpc
#include <stdint.h>
#include <string.h>

int channel(const uint8_t *samples, size_t unit, unsigned number) {
    uint64_t sample = 0;
    memcpy(&sample, samples, unit); // expect: portability/byte-order on powerpc
    return sample >> number & 1;
}

void put(uint8_t *out, uint32_t value, size_t room) {
    memcpy(out, &value, room < sizeof value ? room : sizeof value); // expect: portability/byte-order on powerpc
}

uint32_t whole(const uint8_t *in, size_t length) {
    uint32_t value = 0;
    if (length == sizeof value) memcpy(&value, in, length);
    return value;
}

void carry(uint8_t *out, const uint8_t *in, size_t length) {
    uint64_t bytes = 0;
    memcpy(&bytes, in, length);
    memcpy(out, &bytes, length);
}

void words(uint32_t *table, const uint8_t *in, size_t length) { memcpy(&table[2], in, length); }

struct ring { uint8_t bytes[64]; size_t head; };
static void ring_put(struct ring *ring, const uint8_t *data, size_t count) {
    size_t room = sizeof ring->bytes - ring->head, first = room < count ? room : count;
    memcpy(ring->bytes + ring->head, data, first);
    if (count > first) memcpy(ring->bytes, data + first, count - first);
}
void put_length(struct ring *ring, size_t length) {
    ring_put(ring, (const uint8_t *)&length, 2); // expect: portability/byte-order on powerpc
    ring_put(ring, (const uint8_t *)&ring->head, sizeof ring->head);
}
