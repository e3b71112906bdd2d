// The lists of pointer/misaligned and pointer/packed-member. The sanitizer stands in for a core that traps.
// args: --target riscv64
// flags: -fsanitize=alignment -fsanitize-undefined-trap-on-error
#include <stddef.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>
#define APART __attribute__((noinline))
struct __attribute__((packed)) header { uint8_t kind; uint32_t length; };
typedef uint32_t __attribute__((aligned(1), may_alias)) loose_word;
_Alignas(8) uint8_t bytes[64];
volatile size_t three = 3;

// works: packed and `aligned(1)` types
int main(void) { return ((struct header *)(bytes + 2))->length + *(loose_word *)(bytes + 1); }

// works: a single byte of a struct
// on cortex-m0, broken by: ldrh|ldr r\d, \[
struct frame { uint8_t low, high; uint32_t length; };
uint8_t low_of(const uint8_t *at) { return ((const struct frame *)(at + 1))->low; }

// breaks: two neighbouring bytes of a struct, which the compiler joins into one load
// on cortex-m0, broken by: ldrh
struct frame { uint8_t low, high; uint32_t length; };
uint16_t id_of(const uint8_t *at) { const struct frame *frame = (const struct frame *)(at + 1); return frame->low | frame->high << 8; }

// works: `alignas`, `malloc`, and a union or a struct with a suitable member
union { uint8_t raw[8]; uint64_t word; } shared;
struct { uint32_t id; uint8_t raw[8]; } after;
int main(void) { return *(uint64_t *)bytes + *(uint64_t *)calloc(1, 8) + *(uint64_t *)shared.raw + *(uint32_t *)after.raw; }

// works: `malloc`, for a type that asks for more than it gives
// on cortex-m4, broken by: ldrd|strd|ldm|stm|\[r\d:
struct line { _Alignas(32) uint8_t bytes[32]; };
void *block(void) { struct line *line = malloc(sizeof *line); line->bytes[1] = 1; return line; }

// works: a rounded address, and a rounded offset
APART uint32_t next_word(uint8_t *at) { return *(uint32_t *)(((uintptr_t)at + 3) & ~(uintptr_t)3); }
int main(void) { return next_word(bytes + 1) + *(uint32_t *)(bytes + ((three + 3) & ~(size_t)3)); }

// breaks: an offset that is rounded too little
int main(void) { return *(uint32_t *)(bytes + (three & ~(size_t)1)); }

// works: `offsetof` arithmetic, `container_of`, and a base as its "subclass"
struct node { uint8_t kind; };
struct timer { struct node node; uint8_t name[3]; uint64_t ticks; } timer;
APART int ticks_of(struct node *node, uint8_t *name) {
    return ((struct timer *)node)->ticks + ((struct timer *)(name - offsetof(struct timer, name)))->ticks;
}
int main(void) { return ticks_of(&timer.node, timer.name); }

// breaks: a base that is no part of the "subclass"
struct node { uint8_t kind; };
struct timer { struct node node; uint64_t ticks; };
_Alignas(8) struct node nodes[32];
APART int ticks_of(struct node *node) { return ((struct timer *)node)->ticks; }
int main(void) { return ticks_of(&nodes[1]); }

// works: a test of the address's low bits
APART uint32_t word_at(const uint8_t *at) { return (uintptr_t)at & 3 ? at[0] : *(const uint32_t *)at; }
int main(void) { return word_at(bytes + 2); }

// breaks: a test of too few of them
APART uint32_t word_at(const uint8_t *at) { return (uintptr_t)at & 1 ? at[0] : *(const uint32_t *)at; }
int main(void) { return word_at(bytes + 2); }

// works: callers that all pass aligned storage
APART static uint32_t word_at(const uint8_t *at) { return *(const uint32_t *)at; }
int main(void) { return word_at(bytes) + word_at(bytes + 4); }

// works: a member that is filled after a test
struct stream { uint8_t *buffer; } stream;
APART void attach(uint8_t *buffer) { if ((uintptr_t)buffer % 4 == 0) stream.buffer = buffer; }
int main(void) { attach(bytes); attach(bytes + 1); return *(uint32_t *)stream.buffer; }

// breaks: an allocator that rounds no size
static size_t used;
APART void *take(size_t size) { void *block = bytes + used; used += size; return block; }
int main(void) { take(3); uint32_t *word = take(4); return *word; }

// breaks: blocks of a pool, of a size that does not suit them
struct block { uint32_t word; };
int main(void) { return ((struct block *)(bytes + three * 7))->word; }

// missed: parts of one allocation, after a length that is only known at run time
struct trailer { uint32_t word; };
int main(void) { uint8_t *block = calloc(1, 16); return ((struct trailer *)(block + three))->word; }

// breaks: a payload after a header of an odd size
int main(void) { struct header *header = calloc(1, 16); return *(uint32_t *)(header + 1); }

// missed: a header in a packet buffer that a union aligns, after a length from the packet
union { uint8_t raw[64]; uint32_t word; } packet = { { 3 } };
struct option { uint32_t word; };
int main(void) { return ((struct option *)(packet.raw + packet.raw[0]))->word; }

// missed: rows whose size is only known at run time
APART uint32_t pixel(uint8_t *image, size_t stride, size_t x, size_t y) { return ((uint32_t *)(image + y * stride))[x]; }
int main(void) { return pixel(bytes, three, three, three); }

// works: a marker, and a tag among a pointer's values
APART uint32_t value_of(uint32_t *word) { return word == (uint32_t *)-1 || word == (uint32_t *)1 ? 0 : *word; }
int main(void) { return value_of((uint32_t *)-1) + value_of((uint32_t *)1) + value_of((uint32_t *)bytes); }

// breaks: a `volatile` register at an offset that does not suit it
APART uint32_t status(uint8_t *base) { return *(volatile uint32_t *)(base + 2); }
int main(void) { return status(bytes); }

// works: a byte-order probe on a string, which the compilers fold
// on cortex-m0, broken by: ldrh
int is_little_endian(void) { return *(const uint16_t *)"\1\0" == 1; }

// missed: a `void *` of unknown origin
void *received(void);
#ifdef UNSEEN
APART void *received(void) { return bytes + three; }
#endif
int main(void) { return *(uint32_t *)received(); }

// works: a packed member's address as a `void *`, a byte pointer, an integer and a pointer to an `aligned(1)` type
_Alignas(4) struct header header;
APART uint32_t loose(loose_word *word) { return *word; }
int main(void) {
    uint32_t copy;
    memcpy(&copy, &header.length, sizeof copy);
    return copy + *(uint8_t *)&header.length + ((uintptr_t)&header.length & 2) + loose((loose_word *)&header.length);
}

// breaks: one that a `void *` carries to an ordinary pointer
APART uint32_t word_at(const void *at) { const uint32_t *word = at; return *word; }
APART uint32_t length_of(struct header *header) { return word_at(&header->length); }
int main(void) { return length_of((struct header *)bytes); }

// breaks: one that an integer carries there
APART uint32_t length_of(struct header *header) { uintptr_t at = (uintptr_t)&header->length; return *(uint32_t *)at; }
int main(void) { return length_of((struct header *)bytes); }

// works: a packed member that is aligned after all
struct __attribute__((packed, aligned(4))) record { uint32_t first; uint8_t kind[4]; uint32_t second; } records[2];
APART uint32_t word_at(const uint32_t *word) { return *word; }
int main(void) { return word_at(&records[1].second); }
