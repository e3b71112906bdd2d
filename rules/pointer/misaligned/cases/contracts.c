// args: --target cortex-m0
#include <stdint.h>
#include "absent_board.h"

void stamp(uint8_t *id) { *(uint32_t *)id = 7; }
void stamp_own(void) {
    uint32_t words[2];
    stamp((uint8_t *)words);
}

void seal(uint8_t *tag) { *(uint32_t *)tag = 7; } // expect: pointer/misaligned
void seal_both(uint8_t *any) {
    uint32_t words[2];
    seal((uint8_t *)words);
    seal(any);
}

void mark(uint8_t *place) { *(uint32_t *)place = 7; } // expect: pointer/misaligned
void mark_unknown(void *anywhere) { mark(anywhere); }

struct transfer { uint8_t *checked, *unchecked; };
int start(struct transfer *transfer, uint8_t *first, uint8_t *second) {
    if ((uintptr_t)first % 4) return -1;
    transfer->checked = first;
    transfer->unchecked = second;
    return 0;
}
uint32_t first_word(struct transfer *transfer) { return *(uint32_t *)transfer->checked; }
uint32_t odd_word(struct transfer *transfer) { return *(uint32_t *)(transfer->checked + 1); } // expect: pointer/misaligned
uint32_t second_word(struct transfer *transfer) { return *(uint32_t *)transfer->unchecked; } // expect: pointer/misaligned

static uint32_t slots[64];
void clear_slot(int index) { *(uint32_t *)((uint8_t *)slots + index * BOARD_SLOT_BYTES) = 0; }
void clear_second(void) { *(uint32_t *)&((uint8_t *)slots)[BOARD_SLOT_BYTES] = 0; }
void clear_at(int offset) { *(uint32_t *)((uint8_t *)slots + offset) = 0; } // expect: pointer/misaligned
uint32_t field(const uint8_t *frame) { return *(const uint32_t *)(frame + BOARD_FIELD); } // expect: pointer/misaligned

void send_words(const uint8_t *data) { slots[0] = *(const uint32_t *)data; }
void send(const uint8_t *data) { if (((uintptr_t)data & 3) == 0) send_words(data); }

#include "descriptors.h"
void set_up(struct cache *cache, uint8_t *room) { cache->pages = room + sizeof *cache; }
uint32_t page_at(struct cache *cache, int index) { return ((struct page *)&cache->pages[index * cache->page_bytes])->number; }

void fill(struct array_info *array, int count, uint32_t value) {
    uint8_t *next = array->items;
    while (count--) {
        if (array->code == 'h') { *(uint16_t *)next = value; next += 2; }
        else if (array->code == 'i') { *(uint32_t *)next = value; next += 4; }
        else *next++ = value;
    }
}
void append(struct array_info *array, int length, uint32_t value) {
    uint8_t *end = (uint8_t *)array->items + length;
    *(uint16_t *)end = 4; // expect: pointer/misaligned
    *(uint32_t *)(end + 2) = value; // expect: pointer/misaligned
}
