// args: --target x86_64-linux --target cortex-m0
#include <stdint.h>

uint64_t pack(void *object) {
    if (sizeof object == 4) return (uint32_t)object;
    return (uintptr_t)object;
}
void *unpack(uint32_t word) { return sizeof(void *) == 4 ? (void *)word : 0; }
