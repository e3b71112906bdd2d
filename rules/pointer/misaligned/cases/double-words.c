// args: --target cortex-m0 --target cortex-m4 --target cortex-a9
// A Cortex-M moves 64 bits as two words, or with an LDRD that needs a multiple of 4.
#include <stdint.h>

static uint32_t words[4];
static uint8_t header[8];
uint64_t second(void) { return *(uint64_t *)(words + 1); } // expect: pointer/misaligned on cortex-a9 // allow: aliasing/type-pun

static uint64_t program(const uint32_t *from) { return *(const uint64_t *)from; } // allow: pointer/misaligned, aliasing/type-pun
uint64_t seal(void) { return program((const uint32_t *)header); } // expect: pointer/misaligned on cortex-m0,cortex-m4,cortex-a9 as error
