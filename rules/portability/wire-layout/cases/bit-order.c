// args: --target cortex-m4 --target powerpc
#include <stdint.h>

struct __attribute__((packed)) endpoint { uint8_t address; uint16_t size : 11, bursts : 5; }; // expect: portability/wire-layout

struct __attribute__((packed)) ordered {
#if __BYTE_ORDER__ == __ORDER_BIG_ENDIAN__
    uint8_t version : 4, words : 4;
#else
    uint8_t words : 4, version : 4;
#endif
};

struct __attribute__((packed)) whole_bytes { uint32_t kind : 8, length : 24; };
