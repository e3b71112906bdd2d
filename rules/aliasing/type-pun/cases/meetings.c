// args: --target x86_64-linux
// GCC 12 or Clang 19 miscompiles each of the first group at -O2, once an index hides that the two addresses are equal.
#include <stdint.h>

struct message { int kind; uint8_t body[]; };
union cell { uint8_t bytes[8]; uint16_t halves[4]; };
struct __attribute__((packed)) pair { uint16_t low, high; };
struct __attribute__((packed)) word { uint32_t all; };
struct context { void *owner; long count; };
uint32_t *pool_alloc(int words);
static uint8_t frame[16];

int in_flexible_member(struct message *message) {
    *(uint16_t *)message->body = 2;
    return *(uint32_t *)message->body; // expect: aliasing/type-pun as error
}
int in_union(union cell *cell) {
    *(uint32_t *)cell->bytes = 2; // expect: aliasing/type-pun as error
    return cell->halves[0];
}
int packed_views(void) {
    ((struct word *)frame)->all = 2;
    return ((struct pair *)frame)->low; // expect: aliasing/type-pun as error
}
int from_allocator(void) {
    uint32_t *words = pool_alloc(8);
    ((uint16_t *)words)[1] = 2; // expect: aliasing/type-pun as error
    return words[0];
}
long lent(uint32_t *room) {
    struct context *context = (struct context *)room; // expect: aliasing/type-pun as error
    context->owner = 0;
    room[2] = 7;
    return context->count;
}
int twin_pointers(int **slot, unsigned *value) {
    *(unsigned **)slot = value; // expect: aliasing/type-pun as error
    return *slot != 0;
}

int side_by_side(struct message *message) {
    *(uint16_t *)message->body = 2;
    return *(uint32_t *)(message->body + 4);
}
int reused(struct message *message) {
    *(uint16_t *)message->body = 2;
    *(uint32_t *)message->body = 3;
    return *(uint32_t *)message->body;
}
