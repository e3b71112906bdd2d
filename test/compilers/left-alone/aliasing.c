#include <stddef.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>
#define APART __attribute__((noinline))
struct node { int kind; };
struct timer { struct node link; int ticks; };

// works: type-pun, characters, a `may_alias` type and the unsigned twin
typedef short __attribute__((may_alias)) any_half;
APART int store(int *a, char *b, any_half *c, unsigned *d) { int sum = 0; *a = 1; *b = 2; sum += *a; *c = 3; sum += *a; *d = 4; return sum + *a; }
int main(void) { int n; return store(&n, (char *)&n, (any_half *)&n, (unsigned *)&n) != 9; }

// works: type-pun, a pointer that is cast back before use
APART int store(int *a, float *b) { *a = 1; *(int *)b = 2; return *a; }
int main(void) { int n; return store(&n, (float *)&n) != 2; }

// works: type-pun, two `volatile` accesses
APART int store(volatile int *a, volatile short *b) { *a = 1; *b = 2; return *a; }
int main(void) { volatile int n; return store(&n, (volatile short *)&n) != 2; }

// works: type-pun, an `asm` operand in memory
int main(void) { int n = 1; __asm__("movw $2, %0" : "+m"(*(short *)&n)); return n != 2; }

// works: type-pun, a store before a barrier
APART int store(int *a, short *b) { *a = 1; *b = 2; __asm__ volatile("" ::: "memory"); return *a; }
int main(void) { int n; return store(&n, (short *)&n) != 2; }

// works: type-pun, `posix_memalign`
int main(void) { int *block = NULL; return posix_memalign((void **)&block, 64, 64) || block == NULL; }

// breaks: type-pun, heap storage that is stored as one type and loaded as another
APART int store(int *a, short *b) { *a = 1; *b = 2; return *a; }
int main(void) { void *block = calloc(1, 8); return store(block, block) != 2; }

// breaks: type-pun, a flexible array member that is used so
struct message { int length; _Alignas(4) char data[]; };
APART int store(int *a, short *b) { *a = 1; *b = 2; return *a; }
int main(void) { struct message *m = calloc(1, 16); return store((int *)m->data, (short *)m->data) != 2; }

// works: type-pun, a block that a free list and its user have in turns
struct link { struct link *next; } *free_list;
static void release(void *block) { struct link *link = block; link->next = free_list; free_list = link; }
static void *take(void) { struct link *link = free_list; free_list = link->next; return link; }
APART int use(void) { double *real = take(); *real = 1.5; int whole = *real; release(real); return whole; }
int main(void) { release(malloc(8)); return use() + use() != 2 || free_list->next != NULL; }

// works: type-pun, one block that is carved into several arrays
APART int use(char *block) { int *words = (int *)block; short *halves = (short *)(words + 2); words[1] = 1; halves[0] = 2; return words[1] + halves[0]; }
int main(void) { return use(malloc(16)) != 3; }

// works: type-pun, a packed struct laid over bytes
struct __attribute__((packed)) header { uint8_t kind; uint32_t length; };
APART uint32_t length_of(uint8_t *bytes) { ((struct header *)bytes)->length = 1; bytes[1] = 2; return ((struct header *)bytes)->length; }
int main(void) { uint8_t bytes[8]; return length_of(bytes) != 2; }

// works: struct-cast, a struct and its first member, and `container_of`
APART int store(struct timer *timer, struct node *node, int *ticks) {
    timer->link.kind = 1;
    node->kind = 2;
    timer->ticks = 1;
    ((struct timer *)((char *)ticks - offsetof(struct timer, ticks)))->ticks = 2;
    return ((struct timer *)node)->link.kind + *ticks;
}
int main(void) { struct timer timer; return store(&timer, (struct node *)&timer, &timer.ticks) != 4; }

// works: struct-cast, a "subclass" of which only the added members are used
struct repeat { int kind; int ticks; };
APART int store(struct node *node) { node->kind = 1; ((struct repeat *)node)->ticks = 2; return node->kind + ((struct repeat *)node)->ticks; }
int main(void) { return store(malloc(sizeof(struct repeat))) != 3; }

// breaks: struct-cast, one whose repeated member is used under both types
struct repeat { int kind; int ticks; };
APART int store(struct node *a, struct repeat *b) { a->kind = 1; b->kind = 2; return a->kind; }
int main(void) { struct repeat repeat; return store((struct node *)&repeat, &repeat) != 2; }

// breaks: struct-cast, the same in the `sockaddr` family
// args: --target x86_64-linux
#include <netinet/in.h>
APART int store(struct sockaddr *a, struct sockaddr_in *b) { a->sa_family = 1; b->sin_family = 2; return a->sa_family; }
int main(void) { struct sockaddr_storage s; return store((struct sockaddr *)&s, (struct sockaddr_in *)&s) != 2; }

// works: overlapping-objects, the same object twice, and an object with its member
APART int store(struct timer *a, struct timer *b, int *ticks) { a->ticks = 1; b->ticks = 2; int sum = a->ticks; *ticks = 3; return sum + a->ticks; }
int main(void) { struct timer timer; return store(&timer, &timer, &timer.ticks) != 5; }

// works: overlapping-objects, storage that is reused once the first object is dead
APART int use(void *block) { *(int *)block = 1; int whole = *(int *)block; *(float *)block = 2; return whole + *(float *)block; }
int main(void) { return use(malloc(4)) != 3; }

// works: pun-size, a value that is copied into an array of words
int main(void) { volatile double one = 1; double level = one; uint32_t words[2]; memcpy(words, &level, sizeof words); return words[1] != 0x3FF00000; }

// works: union-member-pointers, access through the union itself, and a character member
union cell { int whole; float real; char bytes[4]; };
APART int store(union cell *cell, char *bytes) { cell->whole = 1; cell->real = 0; int sum = cell->whole; bytes[0] = 2; return sum + cell->whole; }
int main(void) { union cell cell; return store(&cell, cell.bytes) != 2; }

// works: union-member-pointers, members that are each written before they are read
union cell { int whole; float real; };
static int use_whole(int *whole) { *whole = 1; return *whole; }
static int use_real(float *real) { *real = 2; return *real; }
APART int use(union cell *cell) { int sum = use_whole(&cell->whole); return sum + use_real(&cell->real); }
int main(void) { union cell cell; return use(&cell) != 3; }
