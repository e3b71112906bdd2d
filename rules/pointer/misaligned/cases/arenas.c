// args: --target cortex-m0
#include <stddef.h>
#include <stdint.h>
#include <string.h>

struct node { struct node *next; };

static _Alignas(8) uint8_t pool[256];
static size_t used;
static void *take(size_t size) { void *block = pool + used; used += size; return block; }
char *keep_name(const char *name) { return strcpy(take(strlen(name) + 1), name); }
void after_a_name(void) { struct node *node = take(sizeof *node); node->next = 0; } // expect: pointer/misaligned as warning

struct arena { uint8_t *base; size_t mark; };
static void *cut(struct arena *arena, size_t size) {
    size_t start = arena->mark;
    arena->mark += size;
    return arena->base + start;
}
void *address(struct arena *arena) { return cut(arena, 6); }
void after_an_address(struct arena *arena) { uint32_t *count = cut(arena, 4); *count = 0; } // expect: pointer/misaligned as warning

static size_t rounded_mark;
static void *take_rounded(size_t size) {
    void *block = pool + rounded_mark;
    size = (size + 3) & ~3u;
    rounded_mark += size;
    return block;
}
void *odd(void) { return take_rounded(5); }
void after_a_rounded_size(void) { struct node *node = take_rounded(sizeof *node); node->next = 0; }

static size_t aligned_mark;
static void *take_aligned(size_t size) {
    aligned_mark = (aligned_mark + 3) & ~3u;
    void *block = pool + aligned_mark;
    aligned_mark += size;
    return block;
}
void *also_odd(void) { return take_aligned(5); }
void after_a_rounded_mark(void) { struct node *node = take_aligned(sizeof *node); node->next = 0; }

struct heap { uint8_t *base; size_t top; };
void reset(struct heap *heap) { heap->top = 0; }
static void *cut_rounded(struct heap *heap, size_t size) {
    size_t start = heap->top;
    heap->top += (size + 7) & ~7u;
    return heap->base + start;
}
void *another_address(struct heap *heap) { return cut_rounded(heap, 6); }
void at_a_rounded_mark(struct heap *heap) { uint32_t *count = cut_rounded(heap, 4); *count = 0; }
