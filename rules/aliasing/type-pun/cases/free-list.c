// args: --target x86_64-linux
#include <stdint.h>
#include <stdlib.h>

struct link { struct link *next; };
struct pool { struct link *spare; };

void *take(struct pool *pool) {
    void *block = pool->spare;
    if (block) pool->spare = pool->spare->next;
    else block = malloc(64);
    uint64_t *guard = block;
    *guard = 0x5a5a5a5a;
    return guard + 1;
}

uint64_t peek(struct pool *pool) {
    void *block = pool->spare ? (void *)pool->spare : calloc(1, 64);
    uint64_t *guard = block; // expect: aliasing/type-pun
    return *guard;
}
