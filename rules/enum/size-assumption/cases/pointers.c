// args: --target cortex-m4 --target x86_64-linux
#include <stdint.h>
#include <stdlib.h>
typedef enum { HUB = 1, RELAY = 2 } role;
enum pinned { PINNED, PINNED_FORCE = 0x7FFFFFFF };
struct greeting { role role; uint8_t revision; };
#define AS_WORD(x) (*(uint32_t *)&(x))
void read_int(int *out);
void read_role(role *out);
void keep(void *context);

void unseen(struct greeting *g) { read_int((int *)&g->role); } // expect: enum/size-assumption on cortex-m4
uint32_t by_macro(role r) { return AS_WORD(r); } // expect: enum/size-assumption on cortex-m4
int parameter(const role *r) { return *(const int *)r; } // expect: enum/size-assumption on cortex-m4
int element(void) { static role all[4]; return ((int *)all)[1]; } // expect: enum/size-assumption on cortex-m4
uint16_t half(role r) { return *(uint16_t *)&r; } // expect: enum/size-assumption on cortex-m4,x86_64-linux
int other_way(void) { int raw; read_role((role *)&raw); return raw; } // expect: enum/size-assumption on cortex-m4
void from_byte(struct greeting *g) { read_role((role *)&g->revision); } // expect: enum/size-assumption on x86_64-linux

void hop(role r) {
    void *raw = &r;
    *(unsigned *)raw = 1; // expect: enum/size-assumption on cortex-m4
}

static void store(void *field, int value) { *(int *)field = value; } // expect: enum/size-assumption on cortex-m4
void by_helper(struct greeting *g) { store(&g->role, HUB); }

void same_size(enum pinned *p) { read_int((int *)p); }
void only_passed(role *r) { keep(r); }
role cast_back(role *r) { void *raw = r; return *(role *)raw; }
role from_buffer(const uint8_t *bytes) { return *(const role *)bytes; }
role *fresh(void) { role *r = malloc(sizeof *r); *r = HUB; return r; }
