// args: --target cortex-m0
#include <stddef.h>
#include <stdint.h>

uint8_t *reserve(size_t size, size_t alignment);
uint8_t *next_bytes(size_t size);

void aligned(void) { *(uint32_t *)reserve(4, 4) = 1; }
void anywhere(void) { *(uint32_t *)next_bytes(4) = 1; } // expect: pointer/misaligned
void too_little(void) { *(uint32_t *)reserve(4, 2) = 1; } // expect: pointer/misaligned
