// args: --target cortex-m0
#include <stdint.h>
#define UNMAPPED ((void *)-1)

static volatile uint32_t *window = UNMAPPED;
void attach(volatile uint32_t *mapped) { window = mapped; }
uint32_t status(void) { return window == UNMAPPED ? 0 : *window; }
uint32_t odd(void) { return *(volatile uint32_t *)0x40000003; } // expect: pointer/misaligned

struct task { struct task *next; };
struct task *next_of(void *object, int is_set) {
    struct task *task = is_set ? object : (void *)6;
    return is_set ? task->next : 0;
}

struct counted { uint32_t references; };
void retain(char *text) {
    struct counted *header = (struct counted *)text;
    header[-1].references++;
}

struct pool { char *next_free; };
char *take(struct pool *pool) { return *(char **)pool->next_free; }

struct digest { uint64_t length; };
struct hasher { const void *type; char state[]; };
void reset(struct hasher *hasher) { ((struct digest *)hasher->state)->length = 0; }

void put_wide(const uint16_t *text);
void skip(uint16_t *text, int count) { put_wide((VENDOR_CHAR *)text + count); }

struct __attribute__((packed)) ip_header { uint8_t version, service; uint16_t length; };
uint16_t first_half(void *payload) {
    struct ip_header *header = payload;
    return *(uint16_t *)header; // expect: pointer/misaligned as warning
}
uintptr_t link_of(struct pool *pool) { return *(uintptr_t *)pool->next_free; }

uint64_t load_wide(const uint64_t *from);
uint64_t load_word(const uintptr_t *from) {
    if (sizeof(uintptr_t) == 4) return *from;
    return load_wide((const uint64_t *)from);
}
uint64_t load_by_case(const uintptr_t *from) {
    switch (sizeof(uintptr_t)) {
    case 8: return load_wide((const uint64_t *)from);
    default: return *from;
    }
}

uint32_t tested_mask_first(const uint8_t *bytes) { return (3 & (bytes - (const uint8_t *)0)) == 0 ? *(const uint32_t *)bytes : 0; }
