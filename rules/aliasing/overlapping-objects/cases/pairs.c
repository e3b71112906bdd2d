// args: --target x86_64-linux
#include <stdlib.h>

typedef struct { int low, high; } span_t;
typedef struct { int tag; span_t span; } tagged_t;
#define SPAN_AT(block, offset) ((span_t *)((char *)(block) + (offset)))

static void nudge(span_t *a, span_t *b) { b->high += 1; a->low ^= 1; }
static int total(const span_t *a, const span_t *b) { return a->low + b->high; }
static void retag(tagged_t *whole, span_t *span) { whole->tag = span->low; }

void by_macro(void *block) { nudge(SPAN_AT(block, 0), SPAN_AT(block, sizeof(int))); } // expect: aliasing/overlapping-objects

void by_member(void) {
    void *block = calloc(1, sizeof(tagged_t));
    tagged_t *whole = block;
    nudge(&whole->span, block); // expect: aliasing/overlapping-objects
    retag(whole, &whole->span);
}

int in_turn(void) {
    int *block = malloc(3 * sizeof(int));
    span_t *first = (span_t *)block;
    span_t *second = (span_t *)(block + 1); // expect: aliasing/overlapping-objects
    first->high = 1;
    second->low = 2;
    return first->high;
}

int reused(void) {
    char *block = malloc(12);
    span_t *first = SPAN_AT(block, 0);
    first->high = 1;
    int kept = first->high;
    span_t *second = SPAN_AT(block, 4);
    second->low = 2;
    return kept + second->low;
}

void apart(void *block) { nudge(SPAN_AT(block, 0), SPAN_AT(block, 8)); }
void twice(span_t *span) { nudge(span, span); }
int only_read(void *block) { return total(SPAN_AT(block, 0), SPAN_AT(block, 4)); }
