// args: --target cortex-m4
#include <stdint.h>

int is_huge(uint16_t width, uint16_t height) {
    uint32_t area = width * height; // expect: portability/int-width // fix: safe
    return area >= 0x80000000u;
}
int is_large(uint16_t width, uint16_t height) {
    uint32_t area = width * height;
    return area >= 1000000;
}
