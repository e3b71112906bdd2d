// args: --target x86_64-linux --target powerpc --flag=-fno-strict-aliasing
#include <arpa/inet.h>
#include <stdint.h>
#include <stdio.h>

int is_long(FILE *in) {
    _Alignas(4) uint8_t header[4];
    fread(header, 1, sizeof header, in);
    return *(uint16_t *)header > 512; // expect: portability/byte-order on powerpc as warning
}

int is_long_swapped(FILE *in) {
    _Alignas(4) uint8_t header[4];
    fread(header, 1, sizeof header, in);
    return ntohs(*(uint16_t *)header) > 512 || *(uint32_t *)header == 0;
}

static _Alignas(4) uint8_t pool[64];
void reserve(uint32_t size) { *(uint32_t *)pool = size; pool[4] = 1; }
int is_large(void) { return *(uint32_t *)pool > 16; }
