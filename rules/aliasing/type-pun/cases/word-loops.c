// args: --target x86_64-linux
#include <stddef.h>
#include <stdint.h>

static uint32_t sum(const uint8_t *data, size_t size) {
    uint32_t total = 0;
    for (; size >= 4; size -= 4, data += 4) total += *(const uint32_t *)data; // expect: aliasing/type-pun
    while (size--) total += *data++;
    return total;
}
uint32_t of_a_word(float level) { return sum((const uint8_t *)&level, sizeof level); }

static uint32_t mix(const uint8_t *data, size_t size) {
    uint32_t total = 0;
    for (; size >= 4; size -= 4, data += 4) total ^= *(const uint32_t *)data;
    return size ? total ^ *data : total;
}
uint32_t of_a_byte(uint8_t pad) { return mix(&pad, 1); }
