// args: --target riscv32
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

struct block { uint32_t size; struct block *next; };
struct __attribute__((packed)) wire { uint8_t kind; uint32_t length; };
static uint8_t plain[64];
static _Alignas(4) uint8_t aligned[64];
static union { uint8_t bytes[64]; uint32_t word; } shared;
extern uint8_t elsewhere[64];
void flash_program(const uint32_t *words, int count);

uint32_t declared(void) { return *(uint32_t *)plain; } // expect: pointer/misaligned as error
uint32_t offset(void) { return *(uint32_t *)&aligned[6]; } // expect: pointer/misaligned as error
uint32_t any_offset(int at) { return *(uint32_t *)&aligned[at]; } // expect: pointer/misaligned as warning
void unseen(void) { flash_program((const uint32_t *)plain, 16); } // expect: pointer/misaligned as error
uint32_t fixed(void) { return *(volatile uint32_t *)0x40000002; } // expect: pointer/misaligned as error
uint32_t literal(void) { return *(const uint32_t *)"RIFF"; } // expect: pointer/misaligned

void heap(const char *name) {
    char *block = malloc(64);
    *(uint32_t *)(block + 8) = 0;
    *(uint32_t *)(block + 1) = 0; // expect: pointer/misaligned as error
    *(uint32_t *)(block + strlen(name) + 1) = 0; // expect: pointer/misaligned as warning
    *(uint32_t *)(block + ((strlen(name) + 4) & ~3u)) = 0;
}

static void bump(void *counter) { ++*(uint32_t *)counter; } // expect: pointer/misaligned
void packed_through_void(struct wire *wire) { bump(&wire->length); }

static uint8_t pool[256];
static size_t used;
static void *take(size_t size) { void *piece = pool + used; used += size; return piece; }
void from_pool(void) { ((struct block *)take(sizeof(struct block)))->size = 0; } // expect: pointer/misaligned

static uint32_t first_word(const uint8_t *bytes) { return *(const uint32_t *)bytes; }
uint32_t callers_align(void) { return first_word(aligned) + first_word(shared.bytes + 8); }

uint32_t stepped(void) {
    uint32_t sum = *(uint32_t *)elsewhere;
    for (int at = 0; at < 64; at += 4) sum += *(uint32_t *)(aligned + at);
    return sum;
}

uint32_t header_in_union(int skipped) { return ((struct block *)(shared.bytes + 8 + skipped))->size; }
uint32_t number_in_union(int at) { return *(uint32_t *)(shared.bytes + at); } // expect: pointer/misaligned as warning

void padded_if_need_be(size_t size) {
    size_t odd = size % sizeof(uint32_t), end = size;
    if (odd) end += sizeof(uint32_t) - odd;
    *(uint32_t *)((uint8_t *)malloc(end + 4) + end) = 1;
}
uint32_t rounded_up(size_t at) { return *(uint32_t *)(aligned + (at + (4 - at % 4) % 4)); }
uint32_t rounded_down(size_t at) { at -= at & 7; return *(uint32_t *)(aligned + at); }
uint32_t rounded_too_little(size_t at) { return *(uint32_t *)(aligned + (at - at % 2)); } // expect: pointer/misaligned as warning
uint32_t rounded_too_late(size_t at) { uint32_t word = *(uint32_t *)(aligned + at); at -= at % 4; return word + at; } // expect: pointer/misaligned as warning
uint32_t wrapped_round(size_t at) { return *(uint32_t *)(aligned + at % 32); } // expect: pointer/misaligned as warning
uint32_t padded_in_steps(size_t at) { uint8_t *next = aligned + at; next += (4 - at % 4) % 4; return *(uint32_t *)next; }
uint32_t padded_by_choice(size_t at) { return *(uint32_t *)&aligned[at + (at & 3 ? 4 - (at & 3) : 0)]; }
uint32_t padded_unless_whole(size_t at) { size_t pad = 4 - at % 4; if (pad == 4) pad = 0; return *(uint32_t *)(aligned + at + pad); }
uint32_t padded_if_positive(size_t at) { if (at % 4 > 0) at += 4 - at % 4; return *(uint32_t *)(aligned + at); }
uint32_t padded_by_address(size_t at) { uint8_t *next = aligned + at; return *(uint32_t *)(next + (4 - (uintptr_t)next % 4)); }
uint32_t rounded_and_stepped(size_t at, size_t words) { return *(uint32_t *)(aligned + (words << 2) + (at - at % 4)); }
uint32_t other_remainder(size_t at, size_t flags) { return *(uint32_t *)(aligned + (at - (flags & 3))); } // expect: pointer/misaligned as warning
uint32_t rounded_and_moved(size_t at, size_t more) { return *(uint32_t *)(aligned + (at - at % 4 + more)); } // expect: pointer/misaligned as warning
uint32_t rounded_and_halved(size_t at) { return *(uint32_t *)(aligned + (at - at % 4) / 2); } // expect: pointer/misaligned as warning
uint32_t rounded_and_replaced(size_t at, size_t other) { at -= at % 4; at = other; at += 4; return *(uint32_t *)(aligned + at); } // expect: pointer/misaligned as warning
uint32_t rounded_on_one_path(size_t at, int pads) { if (pads) at -= at % 4; return *(uint32_t *)(aligned + at); } // expect: pointer/misaligned as warning
uint32_t rounded_in_any_bytes(const uint8_t *bytes, size_t at) { return *(const uint32_t *)(bytes + (at - at % 4)); } // expect: pointer/misaligned as warning
