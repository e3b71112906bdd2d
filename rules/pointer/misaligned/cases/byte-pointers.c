// args: --target cortex-m0 --target cortex-m4 --target x86_64-linux --target avr
#include <stddef.h>
#include <stdint.h>
#include <string.h>

struct header { uint8_t kind, flags; uint16_t length; uint32_t id; };
struct __attribute__((packed)) wire { uint8_t kind; uint32_t length; };
struct reader { const uint8_t *at; };
struct packet { uint8_t kind; uint8_t body[15]; };
struct word_packet { uint32_t kind; uint8_t body[12]; };
typedef uint32_t __attribute__((aligned(1))) loose_word_t;
#define AT(type, p) (*(const type *)(p))
#define IS_ALIGNED(p) (((uintptr_t)(p) & 3) == 0)

uint32_t direct(const uint8_t *frame) { return AT(uint32_t, frame + 1); } // expect: pointer/misaligned on cortex-m0 as warning
float real(const char *frame) { return *(const float *)frame; } // expect: pointer/misaligned on cortex-m0,cortex-m4
uint64_t cursor(struct reader *reader) { return *(const uint64_t *)reader->at; } // expect: pointer/misaligned on cortex-m0,cortex-m4
uint32_t overlay(const uint8_t *frame) { return ((const struct header *)frame)->id; } // expect: pointer/misaligned on cortex-m0
uint32_t void_hop(const uint8_t *frame) { return *(const uint32_t *)(const void *)frame; } // expect: pointer/misaligned
uint32_t halves(const uint16_t *samples) { return *(const uint32_t *)samples; } // expect: pointer/misaligned as warning
uint32_t in_member(struct packet *packet) { return AT(uint32_t, packet->body); } // expect: pointer/misaligned
uint32_t off_member(struct word_packet *packet) { return AT(uint32_t, packet->body + 2); } // expect: pointer/misaligned as error
uint32_t odd_void(const void *block) { return AT(uint32_t, (const char *)block + 1); } // expect: pointer/misaligned
uint32_t any_void(const void *block, size_t at) { return AT(uint32_t, (const uint8_t *)block + at); } // expect: pointer/misaligned

uint32_t hash(const void *key, size_t size) {
    const unsigned char *data = key;
    uint32_t sum = 0;
    for (; size >= 4; size -= 4, data += 4) sum += *(const uint32_t *)data; // expect: pointer/misaligned
    return sum;
}

static uint32_t load(const void *from) { return AT(uint32_t, from); } // expect: pointer/misaligned
uint32_t by_helper(const uint8_t *frame) { return load(frame + 2); }

uint32_t packed(const uint8_t *frame) { return ((const struct wire *)frame)->length; }
uint32_t loose(const uint8_t *frame) { return *(const loose_word_t *)frame; }
uint8_t bytes_only(const uint8_t *frame) { return ((const struct header *)frame)->flags; }
uint32_t from_void(const void *context) { return AT(uint32_t, context); }
uint32_t aligned_member(struct word_packet *packet, int i) { return AT(uint32_t, packet->body + 4 * i); }
uint32_t tested(const uint8_t *frame) { return IS_ALIGNED(frame) ? AT(uint32_t, frame) : 0; }
uint32_t rounded(uint8_t *frame) { return *(uint32_t *)(((uintptr_t)frame + 3) & ~(uintptr_t)3); }
uint32_t by_offsetof(char *header) { return *(uint32_t *)(header + offsetof(struct header, id)); }
uint32_t owner(uint8_t *flags) { return ((struct header *)(flags - offsetof(struct header, flags)))->id; }
void copied(uint32_t *out, const uint8_t *frame) { memcpy(out, (const uint32_t *)frame, 4); }

static int is_even(const void *address) { return (uintptr_t)address % 2 == 0; }
uint16_t tested_by_helper(const uint8_t *frame) { return is_even(frame) ? *(const uint16_t *)frame : 0; }

void clear(uint8_t *bytes, size_t size) {
    for (; size > 0 && ((uintptr_t)bytes & 3); size--) *bytes++ = 0;
    for (; size >= 4; size -= 4, bytes += 4) *(uint32_t *)bytes = 0;
}
