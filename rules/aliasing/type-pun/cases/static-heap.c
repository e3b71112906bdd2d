// args: --target x86_64-linux
#include <stddef.h>
#include <stdint.h>

struct free_block { struct free_block *next; size_t size; };
static uint8_t heap[4096];
static uint8_t slots[64];

struct free_block *start_heap(void) {
    struct free_block *first = (struct free_block *)(((uintptr_t)heap + 7) & ~(uintptr_t)7);
    first->next = NULL;
    first->size = sizeof heap - 8;
    return first;
}

void start_slots(void) { ((struct free_block *)slots)->size = 0; } // expect: aliasing/type-pun

char *key_of(void *table, size_t key_offset) {
    ((struct free_block *)table - 1)->size = 0;
    return *(char **)((char *)table + key_offset);
}

float behind(struct free_block *block, size_t count) { return *(float *)((char *)block + count * sizeof *block); }

struct file { size_t size; uint8_t driver_data __attribute__((aligned(8))); };
struct record { size_t size; uint8_t flag; };

void *driver_of(struct file *file) { return *(void **)&file->driver_data; }
void *past_the_flag(struct record *record) { return *(void **)&record->flag; } // expect: aliasing/type-pun
