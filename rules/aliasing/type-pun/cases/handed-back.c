// args: --target x86_64-linux
#include <stddef.h>
#include <stdint.h>

static float gain;
static uint32_t count;

static int find_gain(void **found) {
    if (!found) return -1;
    *found = &gain;
    return 0;
}

uint32_t gain_bits(void) {
    void *setting = NULL;
    return find_gain(&setting) ? 0 : *(uint32_t *)setting; // expect: aliasing/type-pun
}

static void find_either(int wants_gain, void **found) {
    if (wants_gain) *found = &gain;
    else *found = &count;
}

uint32_t count_now(void) {
    void *setting;
    find_either(0, &setting);
    return *(uint32_t *)setting;
}

static void override(int is_set, void **setting) {
    if (is_set) *setting = &gain;
}

uint32_t kept(void) {
    void *setting = &count;
    override(0, &setting);
    return *(uint32_t *)setting;
}

void look_elsewhere(void **found);

static void find_anywhere(void **found) {
    *found = &gain;
    look_elsewhere(found);
}

uint32_t anywhere(void) {
    void *setting;
    find_anywhere(&setting);
    return *(uint32_t *)setting;
}

struct cursor { char *next; };
void inflate_all(void (*emit)(int byte, uint32_t *context), uint32_t *context);
void checksum_all(void (*done)(int status), uint32_t *sum);
void emit_to_cursor(int byte, uint32_t *context);

void as_context(struct cursor cursor) {
    inflate_all(emit_to_cursor, (uint32_t *)&cursor);
    checksum_all(0, (uint32_t *)&cursor); // expect: aliasing/type-pun
}
