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

// missed: type-pun, heap storage that two helpers store and load as different types
static void set(void *block) { *(int *)block = 2; }
static short get(void *block) { return *(short *)block; }
APART int use(void *a, void *b) { short before = get(b); set(a); return get(b) - before; }
int main(void) { void *block = calloc(1, 8); return use(block, block) != 2; }

// breaks: type-pun, bytes that share a union, through two pointers
union { char bytes[8]; double aligner; } room;
APART int store(int *a, short *b) { *a = 1; *b = 2; return *a; }
int main(void) { return store((int *)room.bytes, (short *)room.bytes) != 2; }

// breaks: type-pun, one aligned byte at the end of a struct, through two pointers
struct message { int length; char data; };
APART int store(int *a, short *b) { *a = 1; *b = 2; return *a; }
int main(void) { struct message *m = calloc(1, 16); return store((int *)&m->data, (short *)&m->data) != 2; }

// works: type-pun, words that a caller lends as room
struct task { struct task *next; int ticks; };
APART int use(uint64_t *room) { struct task *task = (struct task *)room; task->ticks = 2; return task->ticks; }
int main(void) { uint64_t room[2]; return use(room) != 2; }

// works: type-pun, a header before an object, and a payload past it
APART int use(struct timer *timer) { ((short *)timer)[-1] = 1; *(float *)(timer + 1) = 2; timer->ticks = 3; return ((short *)timer)[-1] + *(float *)(timer + 1); }
int main(void) { return use((struct timer *)((char *)malloc(32) + 8)) != 3; }

// breaks: type-pun, an address that is worked out as an integer, and lands on the same bytes
APART int store(int *a, short *b) { *a = 1; *b = 2; return *a; }
int main(void) { int words[2]; return store(&words[1], (short *)((uintptr_t)words + 4)) != 2; }

// works: type-pun, a `void *` slot used as another pointer, which is a note
int first, second;
APART int *store(int **a, void **b) { *a = &first; *b = &second; return *a; }
int main(void) { int *p; return store(&p, (void **)&p) != &second; }

// breaks: type-pun, a `void **` member that holds the address of an `int`, and is written through
struct option { void **variable; } option;
APART long store(long *a) { *a = 1; *option.variable = 0; return *a; }
int main(void) { long n; option.variable = (void **)&n; return store(&n) != 0; }

// works: type-pun, a symbol of the linker script, and a buffer that a driver with no visible body is given as words
extern char _table_start[];
void start_dma(uint32_t *words);
#ifdef UNSEEN
__asm__(".data; .balign 4; _table_start: .long 7; .text; start_dma: movl $0x20001, (%rdi); ret");
#endif
int main(void) { _Alignas(4) uint16_t samples[2] = { 0 }; start_dma((uint32_t *)samples); return samples[1] != 2 || *(int *)_table_start != 7; }

// missed: type-pun, a `void *` that is given one type under one test and another under a second
volatile int is_real = 1;
APART int store(int *whole, void *value, int kind) { *whole = 1; if (kind) *(float *)value = 0; else *(int *)value = 0; return *whole; }
int main(void) { int n; return store(&n, &n, is_real) != 0; }

// breaks: struct-cast, a union that contains the type, used through both
union any { struct node node; float real; };
APART int store(struct node *node, float *real) { node->kind = 1; *real = 0; return node->kind; }
int main(void) { union any any; return store((struct node *)&any, (float *)&any) != 0; }

// works: struct-cast, a `may_alias` struct
struct __attribute__((may_alias)) loose { int kind; };
APART int store(struct node *node, struct loose *loose) { node->kind = 1; loose->kind = 2; return node->kind; }
int main(void) { struct node node; return store(&node, (struct loose *)&node) != 2; }

// works: struct-cast, a type that a tag chooses
struct key { int kind; int code; };
APART int code_of(struct node *event) { switch (event->kind) { case 1: return ((struct key *)event)->code; default: return 0; } }
int main(void) { struct key *key = malloc(sizeof *key); key->code = 2; struct node *event = (struct node *)key; event->kind = 1; return code_of(event) != 2; }

// breaks: struct-cast, a tag that is stored under the chosen type, and read under the common one
struct key { int kind; int code; };
static int code_of(struct node *event) { switch (event->kind) { case 1: return ((struct key *)event)->code; default: return 0; } }
APART int press(struct key *key, struct node *event) { event->kind = 0; key->kind = 1; key->code = 2; return code_of(event); }
int main(void) { struct key key; return press(&key, (struct node *)&key) != 2; }

// breaks: struct-cast, two packed structs over one message that share a member
struct __attribute__((packed)) header { uint16_t id; };
struct __attribute__((packed)) reply { uint16_t id; uint8_t status; };
APART int store(struct header *header, struct reply *reply) { header->id = 1; reply->id = 2; return header->id; }
int main(void) { uint8_t *bytes = calloc(1, 8); return store((struct header *)bytes, (struct reply *)bytes) != 2; }

// works: struct-cast, what lies after the end of a struct, and a chain of descriptors
struct descriptor { uint8_t length, kind; };
struct endpoint { uint8_t length, kind, address; };
APART int address_in(struct descriptor *first) { return ((struct endpoint *)((uint8_t *)first + first->length))->address; }
int main(void) { uint8_t *bytes = malloc(5); memcpy(bytes, "\2\1\3\5\7", 5); return address_in((struct descriptor *)bytes) != 7; }

// works: struct-cast, an incomplete type as a handle
struct handle;
APART int ticks_of(struct handle *handle) { return ((struct timer *)handle)->ticks; }
int main(void) { struct timer timer = { { 0 }, 2 }; return ticks_of((struct handle *)&timer) != 2; }

// works: overlapping-objects, parts of an allocation that do not meet, and objects that are only read
struct pair { int first, second; };
APART int store(struct pair *a, struct pair *b) { a->second = 1; b->first = 2; return a->second; }
APART int sum(const struct pair *a, const struct pair *b) { return a->second + b->first; }
int main(void) { struct pair *pairs = calloc(2, sizeof *pairs); return store(pairs, pairs + 1) != 1 || sum(pairs, (struct pair *)&pairs->second) != 2; }
