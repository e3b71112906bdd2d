// The lists of pointer/int-compare, pointer/int-size and pointer/truncation.
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#define APART __attribute__((noinline))
char *volatile high = (char *)0x180000000;

// works: a null pointer constant under `==`, and a comparison after a cast
APART int is_outside(const char *address) { return address != NULL && address != 0 && (uintptr_t)address > 0xBFFF; }
int main(void) { return !is_outside(high); }

// works: a number that travels in a `void *` by way of `intptr_t`
APART int socket_of(void *argument) { return (int)(intptr_t)argument; }
volatile int socket = -7;
int main(void) { return socket_of((void *)(intptr_t)socket) != -7; }

// works: a constant that fits, a `bool` and an enum as pointers
enum mode { OFF, ON };
APART void *of_flag(bool flag) { return (void *)flag; }
APART void *of_mode(enum mode mode) { return (void *)mode; }
int main(void) { return of_flag(true) != of_mode(ON) || (intptr_t)(void *)-1 != -1; }

// works: a branch that cannot run on the target
APART uintptr_t kept(char *p) { return sizeof p == 4 ? (uintptr_t)(char *)(uint32_t)p : (uintptr_t)p; }
int main(void) { return kept(high) != 0x180000000; }

// breaks: an address that is cut by way of `uintptr_t`, and becomes a pointer again
APART char *again(char *p) { uint32_t kept = (uint32_t)(uintptr_t)p; return (char *)(uintptr_t)kept; }
int main(void) { return again(high) != high; }

// breaks: the same by way of a member, in another function
struct job { uint32_t buffer; } job;
APART void submit(char *p) { job.buffer = (uint32_t)(uintptr_t)p; }
APART char *buffer_of(void) { return (char *)(uintptr_t)job.buffer; }
int main(void) { submit(high); return buffer_of() != high; }

// works: a cast to `bool`
int main(void) { return !(bool)(high - 0x80000000); }

// works: the low bits of an address, by `&` and by `%`
APART int is_aligned(const void *p) { unsigned low = (unsigned)p; return (low & 3) == 0 && (int)p % 4 == 0; }
int main(void) { return !is_aligned(high) || is_aligned(high + 1); }

// breaks: the remainder of a signed cast, as an index
const int buckets[7] = { 1, 1, 1, 1, 1, 1, 1 };
APART const int *bucket_of(const void *p) { return &buckets[(int)p % 7]; }
int main(void) { return (uintptr_t)bucket_of(high) < (uintptr_t)buckets; }

// works: a constant address that fits, as in a hand-written `offsetof`
struct pair { int first, second; };
int main(void) { return (unsigned)&((struct pair *)0)->second != sizeof(int); }
