// args: --target cortex-m0
#include <stdint.h>

struct block { struct block *next; };
#define ROUNDED(p) ((void *)(((uintptr_t)(p) + 3) & ~(uintptr_t)3))
static uint8_t heap[64], spare[64];

void first_block_left_out(void) {
    struct block *first = (struct block *)heap; // expect: pointer/misaligned as error
    first->next = ROUNDED(heap + 16);
}
void rounded(void) { ((struct block *)ROUNDED(spare))->next = 0; }

static uint8_t a[8], b[8], c[8], d[8], e[8], f[8], g[8], h[8], i[8], j[8], k[8], l[8], m[8], n[8];
static uint8_t *const pools[] = {a, b, c, d, e, f, g, h, i, j, k, l, m, n};
void from_table(int pool) { ((struct block *)pools[pool])->next = 0; } // expect: pointer/misaligned as error
