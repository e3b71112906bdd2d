// args: --target cortex-m0
#include <stddef.h>
#include <stdint.h>

struct mode { int stride; };
static void put_word(void *to) { *(uint32_t *)to = 0; }
static void put(void *to, const struct mode *mode) {
    if (mode != NULL) put_word(to);
    else *(uint8_t *)to = 0;
}
static void put_plain(void *to) { put(to, NULL); }
uint8_t plain(void) { uint8_t byte; put_plain(&byte); return byte; }

static void fill(void *to, const struct mode *mode) {
    if (!mode) return;
    *(uint32_t *)to = 0; // expect: pointer/too-small // allow: pointer/misaligned, aliasing/type-pun
}
uint8_t wide(void) { uint8_t byte; struct mode mode = {4}; fill(&byte, &mode); return byte; }
