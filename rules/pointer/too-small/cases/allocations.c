// args: --target cortex-m0
#include <stddef.h>
#include <stdlib.h>

struct value { const char *name; unsigned low, high; };
struct value *of_pointer(void) {
    struct value *value = malloc(sizeof value); // expect: pointer/too-small as error
    value->high = 1;
    return value;
}
struct value *whole(void) {
    struct value *value = calloc(1, sizeof *value);
    value->high = 1;
    return value;
}
struct value *short_variant(void) {
    struct value *value = malloc(offsetof(struct value, high));
    value->low = 1;
    return value;
}
