// args: --target cortex-m0 --target cortex-m0-clang
#include <stdint.h>
#include <string.h>

uint32_t typed(const uint8_t *frame) {
    uint32_t word;
    memcpy(&word, (const uint32_t *)(frame + 1), sizeof word); // expect: pointer/misaligned on cortex-m0-clang
    return word;
}
uint32_t as_bytes(const uint8_t *frame) {
    uint32_t word;
    memcpy(&word, frame + 1, sizeof word);
    return word;
}
