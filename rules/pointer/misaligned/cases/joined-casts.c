// args: --target cortex-m4 --target arm-linux
#include <stdint.h>

void show(uint32_t number);

uint32_t area(const uint8_t *frame) {
    uint32_t width = *(const uint32_t *)(frame + 8); // expect: pointer/misaligned on cortex-m4,arm-linux as warning
    uint32_t height = *(const uint32_t *)(frame + 12);
    return width * height;
}
void stamp(uint8_t *frame, uint32_t day, uint32_t second) {
    *(uint32_t *)frame = day; // expect: pointer/misaligned on cortex-m4,arm-linux as warning
    *(uint32_t *)(frame + 4) = second;
}
uint32_t odd_area(const uint8_t *frame) {
    uint32_t width = *(const uint32_t *)(frame + 1); // expect: pointer/misaligned on arm-linux as warning
    uint32_t height = *(const uint32_t *)(frame + 5);
    return width * height;
}

void kept_apart(const uint8_t *frame) {
    show(*(const uint32_t *)(frame + 8));
    show(*(const uint32_t *)(frame + 12));
}
uint32_t with_a_gap(const uint8_t *frame) { return *(const uint32_t *)frame * *(const uint32_t *)(frame + 8); }
