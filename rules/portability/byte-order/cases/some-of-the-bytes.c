// args: --target powerpc --target x86_64-linux
#include <stddef.h>
#include <stdint.h>
#include <string.h>
#define LOW_BYTE(x) (((uint8_t *)&(x))[0])
enum command { STOP, GO };
struct motor { enum command command; };
void bus_send(const uint8_t *bytes, size_t count);
void put(uint8_t);

static void each(const uint8_t *bytes, int count) { for (int i = 0; i < count; i++) put(bytes[i]); }
static void stepping(const void *block, size_t length) { const uint8_t *p = block; while (length--) put(*p++); }

void copied_out(uint8_t *out, uint32_t word) { memcpy(out, &word, 3); } // expect: portability/byte-order on powerpc as error
uint32_t copied_in(const uint8_t *in) { uint32_t word = 0; memcpy(&word, in, 2); return word; } // expect: portability/byte-order
void member(struct motor *m) { bus_send((const uint8_t *)&m->command, 1); } // expect: portability/byte-order
uint8_t by_macro(uint16_t half) { return LOW_BYTE(half); } // expect: portability/byte-order
uint8_t by_void(uint32_t word) { void *p = &word; return ((uint8_t *)p)[3]; } // expect: portability/byte-order
uint8_t by_parameter(const uint32_t *word) { return *(const uint8_t *)word; } // expect: portability/byte-order
uint8_t element(int i) { static uint32_t words[4]; return *(uint8_t *)&words[i]; } // expect: portability/byte-order
void by_loop(uint32_t word) { each((const uint8_t *)&word, 2); } // expect: portability/byte-order
void by_steps(uint32_t word) { stepping(&word, 2); } // expect: portability/byte-order
void constant_sent(void) { uint32_t word = 0x1234; bus_send((const uint8_t *)&word, 1); } // expect: portability/byte-order

uint8_t by_union(uint32_t word) {
    union { uint32_t word; uint8_t bytes[4]; } view;
    view.word = word;
    return view.bytes[1]; // expect: portability/byte-order
}

void whole(uint8_t *out, uint32_t word) { memcpy(out, &word, sizeof word); each((const uint8_t *)&word, 4); stepping(&word, 4); }
void any_length(uint32_t word, size_t count) { bus_send((const uint8_t *)&word, count); }
void one_by_one(uint16_t half) { put(((uint8_t *)&half)[0]); put(((uint8_t *)&half)[1]); }
void shifted(uint32_t word) { put(word & 0xFF); put(word >> 8); }
void aligned_buffer(const uint8_t *in) { uint32_t buffer[4]; memcpy(buffer, in, 3); bus_send((uint8_t *)buffer, 3); }
void several(uint8_t *out, const uint16_t *halves) { memcpy(out, halves, 6); }

void store_le32(uint8_t *to, uint32_t value);
void no_length(uint32_t *word) { store_le32((uint8_t *)word, 1); }
