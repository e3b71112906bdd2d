// args: --target x86_64-linux --only aliasing
#include <stddef.h>

struct list { size_t count; void *items[]; };
struct text { size_t length; };
static _Alignas(8) char reserve[64];

struct list *in_reserve(void) {
    struct list *list = (struct list *)reserve; // expect: aliasing/type-pun as note
    struct text *text = (struct text *)&list->items[1];
    list->count = 1;
    list->items[0] = text;
    text->length = 0;
    return list;
}
