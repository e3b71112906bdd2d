struct object { unsigned char kind; struct object *next; };
struct timer { unsigned char kind; long ticks; };
struct object *next_pending(void);
static struct timer *as_timer(void *object) { return object; }
long ticks_by_kind(void) {
    struct object *object = next_pending();
    switch (object->kind) {
    case 1: return as_timer(object)->ticks;
    case 2: return ((struct timer *)object)->ticks + 1;
    }
    return 0;
}
long ticks_by_mode(int mode) {
    struct object *object = next_pending();
    switch (mode) {
    case 1: return ((struct timer *)object)->ticks; // expect: aliasing/struct-cast
    }
    return 0;
}
