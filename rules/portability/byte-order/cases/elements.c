// args: --target powerpc
#include <stdint.h>
#include <string.h>

struct list { char *end; size_t element_bytes; };
static void append(struct list *list, const void *elements, size_t n) { memcpy(list->end, elements, n * list->element_bytes); }
static void append_bytes(struct list *list, const void *bytes, size_t n) { memcpy(list->end, bytes, n); }

void note(struct list *list, uint32_t offset) {
    append(list, &offset, 1);
    append_bytes(list, &offset, 1); // expect: portability/byte-order
}
