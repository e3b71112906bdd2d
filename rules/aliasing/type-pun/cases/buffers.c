// args: --target x86_64-linux
#include <stddef.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

struct digest { uint64_t bits; uint8_t block[64]; };
struct header { uint16_t kind, length; };
struct __attribute__((packed)) wire { uint8_t kind; uint32_t length; };
struct blob { size_t size; uint8_t data[]; };
struct table { int *slots; short *keys; };
struct frame { uint32_t r0, r1; };
void receive(uint8_t *bytes, size_t count);

void finish(struct digest *digest) { *(uint64_t *)&digest->block[56] = digest->bits; } // expect: aliasing/type-pun
uint32_t whole_struct(struct header header) { return *(uint32_t *)&header; } // expect: aliasing/type-pun
uint16_t scalar_as_struct(uint32_t word) { return ((struct header *)&word)->length; } // expect: aliasing/type-pun

uint16_t overlay(void) {
    uint8_t bytes[16];
    receive(bytes, sizeof bytes);
    return ((struct header *)bytes)->length + ((struct wire *)bytes)->length; // expect: aliasing/type-pun
}

static uint32_t add_halves(const void *block, size_t size) {
    const uint16_t *half = block; // expect: aliasing/type-pun
    uint32_t sum = 0;
    for (; size >= 2; size -= 2) sum += *half++;
    return sum;
}
uint32_t seal(uint32_t address) {
    struct { uint16_t port, length; uint32_t address; } note = {1, 2, address};
    struct header header = {1, 2};
    return add_halves(&note, sizeof note) + add_halves(&header, sizeof header);
}

uint32_t written_then_read(float level) {
    float *cell = malloc(sizeof *cell);
    *cell = level;
    return *(uint32_t *)cell; // expect: aliasing/type-pun
}

uint32_t reused(float level) {
    void *cell = malloc(4);
    *(float *)cell = level;
    *(uint32_t *)cell = 1;
    return *(uint32_t *)cell;
}

uint32_t copied_in(uint32_t word) {
    float *cell = malloc(sizeof *cell);
    *cell = 0;
    memcpy(cell, &word, sizeof word);
    return *(uint32_t *)cell;
}

uint32_t from_bytes(const uint8_t *bytes) { return *(const uint32_t *)bytes; }
uint32_t flexible(struct blob *blob) { return *(uint32_t *)blob->data; }
uint32_t after_header(struct header *header) { return *(uint32_t *)(header + 1); }
uint16_t first_member(struct header *header) { return *(uint16_t *)header; }
uint32_t stacked(uint32_t *stack) { return ((struct frame *)stack)->r1; }
void carve(struct table *table, int count) { table->keys = (short *)&table->slots[count]; table->keys[0] = 0; }

uint32_t in_union(void) {
    union { uint8_t bytes[8]; uint32_t align; } buffer;
    receive(buffer.bytes, 8);
    return *(uint32_t *)buffer.bytes;
}

static _Alignas(8) uint8_t arena[256];
static size_t used;
static void *take(size_t size) { void *piece = &arena[used]; used += size; return piece; }
void from_arena(void) { *(double *)take(8) = 1; }

extern char __heap_start[];
void at_linker_symbol(void) { *(uint32_t *)__heap_start = 0; }
