// args: --target cortex-m4 --target x86_64-linux
#include <stdint.h>
#include <string.h>
enum state { IDLE, BUSY };

void export_state(enum state state, uint32_t *out) {
    memcpy(out, &state, sizeof state); // expect: enum/size-assumption on cortex-m4 as warning // allow: portability/byte-order
}
void export_cleared(enum state state, uint32_t *out) {
    *out = 0;
    memcpy(out, &state, sizeof state); // allow: portability/byte-order
}
void export_bytes(enum state state, uint8_t *out) { memcpy(out, &state, sizeof state); }
