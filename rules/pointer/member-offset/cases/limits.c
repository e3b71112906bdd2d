// args: --target cortex-m0
#include <stdint.h>

struct descriptor { uint8_t length, type; };
static uint8_t type_of(const uint8_t *at) { return at[1]; }
int is_interface(const struct descriptor *first, uint16_t size) {
    const uint8_t *at = (const uint8_t *)first;
    const uint8_t *end = at + size;
    return at < end && type_of(at) == 4;
}
