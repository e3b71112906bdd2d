// args: --target x86_64-linux --target cortex-m4
#include <stdint.h>
#include <stdlib.h>

uint64_t serial_of(const char *text) { return strtoul(text, 0, 16); } // expect: portability/int-width on cortex-m4 as warning // fix: unsafe
uint64_t whole_serial_of(const char *text) { return strtoull(text, 0, 16); }
uint32_t short_serial_of(const char *text) { return strtoul(text, 0, 16); }

void rewind_by(uint64_t *mark, uint64_t now, uint64_t gap) {
    size_t earlier = now - gap; // expect: portability/int-width on cortex-m4 as warning
    *mark = earlier;
}
