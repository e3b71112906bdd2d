// args: --target xtensa
#include <stdint.h>
#include <stdlib.h>

struct session { uint64_t nonce; };

void open_session(struct session **out) {
    *out = calloc(1, sizeof **out);
    (*out)->nonce = 1;
}

void stamp(void) {
    char *block = malloc(16);
    *(uint64_t *)(block + 2) = 1; // expect: pointer/misaligned
}
