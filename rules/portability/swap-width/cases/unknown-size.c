// args: --target x86_64-linux
#include <arpa/inet.h>
#include "sdk.h"

uint16_t length_field(uint8_t options) { return htons(sizeof(sdk_header) + options); }
uint16_t stamped(uint64_t stamp) { return htons(sizeof(sdk_header) + stamp); } // expect: portability/swap-width
