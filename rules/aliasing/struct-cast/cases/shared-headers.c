// args: --target x86_64-linux
#include <stdint.h>

#define HEADER struct type *type; unsigned marks
struct object { HEADER; };
struct type { HEADER; const char *name; };
struct list { HEADER; int length; };
struct text { HEADER; char first; };
void remember(struct object *object);

void passed(struct list *list) { remember((struct object *)list); }
const char *down(struct object *object) { return ((struct type *)object)->name; }
char across(struct list *list) { return ((struct text *)list)->first; }
void marked(struct list *list) { ((struct object *)list)->marks = 1; } // expect: aliasing/struct-cast
char declared(void) {
    struct list list = {0};
    return ((struct text *)&list)->first; // expect: aliasing/struct-cast
}

struct table { int count; };
struct compact { long bits; };
struct owner { struct table *fields, *methods; };
void shrink(struct owner *owner, struct compact *compact) { owner->fields = (struct table *)compact; }
long cast_back(struct owner *owner) { return ((struct compact *)owner->fields)->bits; }
long never_stored(struct owner *owner) { return ((struct compact *)owner->methods)->bits; } // expect: aliasing/struct-cast

struct __attribute__((packed)) request { uint8_t kind; uint32_t argument; };
struct __attribute__((packed)) echo { uint8_t kind; uint16_t id, sequence; };
uint16_t viewed(struct request *request) { return ((struct echo *)request)->id; }
uint16_t copied(struct request request) { return ((struct echo *)&request)->id; } // expect: aliasing/struct-cast
