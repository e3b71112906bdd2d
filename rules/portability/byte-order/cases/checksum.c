// args: --target powerpc
#include <stdint.h>

uint32_t internet_sum(const uint16_t *words, int length) {
    uint32_t sum = 0;
    for (; length > 1; length -= 2) sum += *words++;
    uint16_t odd = 0;
    if (length) *(uint8_t *)&odd = *(const uint8_t *)words;
    sum += odd;
    return sum;
}

uint32_t plus_byte(uint32_t sum, uint8_t byte) {
    uint16_t widened = 0;
    *(uint8_t *)&widened = byte; // expect: portability/byte-order
    sum += widened;
    return sum;
}
