// args: --target cortex-m4 --only portability/byte-order
#include <stddef.h>
#include <stdint.h>
void put(uint8_t byte);
static void emit(const uint8_t *bytes, size_t count) { for (size_t i = 0; i < count; i++) put(bytes[i]); }
static void send(const uint8_t *bytes, size_t count) { for (size_t i = 0; i < count; i++) emit(bytes + i, 1); }

void whole(uint32_t rate) { send((const uint8_t *)&rate, 4); }
void half(uint32_t rate) { send((const uint8_t *)&rate, 2); } // expect: portability/byte-order as note
void first(uint32_t rate) { emit((const uint8_t *)&rate, 1); } // expect: portability/byte-order as note
