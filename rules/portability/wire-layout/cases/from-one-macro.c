// args: --target cortex-m0 --target x86_64-linux
#include <stdint.h>
#define TEXT(count) struct __attribute__((packed)) { uint8_t length; uint16_t units[count]; }
typedef struct __attribute__((packed)) { TEXT(4) vendor; TEXT(8) product; } identity_t;
typedef struct __attribute__((packed)) { unsigned long word; } unaligned_word_t;
