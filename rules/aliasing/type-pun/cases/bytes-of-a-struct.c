// args: --target cortex-m4 --target cortex-m4-clang
// GCC 12 at -O2 returns the old byte from the first two where the callee is not inlined. Clang 19 does not.
#include <stdint.h>

struct colour { uint8_t red, green, blue; };
struct command { uint32_t port; uint8_t body[8]; };
static void paint(struct colour *colour) { colour->green = 9; }
static void count(uint16_t *total) { *total = 9; }

int as_struct(void) {
    struct command command = {1};
    paint((struct colour *)command.body); // expect: aliasing/type-pun on cortex-m4 as warning
    return command.body[1];
}
int as_number(struct command *command) {
    count((uint16_t *)command->body); // expect: aliasing/type-pun as warning
    return command->body[0];
}

int other_bytes(struct command *command) {
    paint((struct colour *)command->body);
    return command->body[5];
}
int no_member(void) {
    uint8_t body[3] = {0};
    paint((struct colour *)body);
    return body[1];
}
