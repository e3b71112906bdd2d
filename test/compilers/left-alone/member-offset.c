#include <stddef.h>
#include <stdlib.h>
#include <string.h>
#define APART __attribute__((noinline))
struct reading { char sensor; int value; char label[8]; int low, high; };

// works: `offsetof`, directly and through a constant
static const size_t place = offsetof(struct reading, value);
APART int store(struct reading *r) {
    r->value = 1;
    *(int *)((char *)r + offsetof(struct reading, value)) += 1;
    *(int *)((char *)r + place) += 1;
    return r->value;
}
int main(void) { struct reading r; return store(&r) != 3; }

// works: a step that is only known at run time
volatile size_t step = offsetof(struct reading, low);
APART int store(struct reading *r) { r->low = 1; *(int *)((char *)r + step) = 2; return r->low; }
int main(void) { struct reading r; return store(&r) != 2; }

// works: what lies after the struct
APART int store(struct reading *r) { int *payload = (int *)((char *)r + sizeof *r); *payload = 2; r->high = 1; return *payload; }
int main(void) { return store(malloc(sizeof(struct reading) + sizeof(int))) != 2; }

// works: a place within an array of bytes in it
APART int store(struct reading *r) { r->label[2] = 1; *((char *)r + 10) = 2; return r->label[2]; }
int main(void) { struct reading r; return store(&r) != 2; }

// works: a stretch that is cleared as bytes
// flags: -D_FORTIFY_SOURCE=2
int main(void) {
    struct reading r = { .low = 1, .high = 1 };
    memset((char *)&r + 16, 0, 8);
    return r.low + r.high;
}
