// args: --target cortex-m4
#include <stdint.h>

void start_capture(void *into);
static int16_t captured[64], mixed[64];

static uint32_t first_pair(const int16_t *samples) { return *(const uint32_t *)samples; } // expect: aliasing/type-pun as note
uint32_t listen(int half) {
    start_capture(captured);
    return first_pair(&captured[32 * half]);
}

static uint32_t mixed_pair(const int16_t *samples) { return *(const uint32_t *)samples; } // expect: aliasing/type-pun as warning
void mix(int16_t level) { mixed[0] = level; }
uint32_t play(void) { return mixed_pair(mixed); }
