// args: --target cortex-m4 --target x86_64-linux
#include <stdint.h>
typedef enum { MODE_OFF, MODE_ON } run_mode;
enum delta { DOWN = -1, UP = 1 };
struct settings { run_mode mode; };
#define MODE_VENDOR 0x1234
void apply(run_mode mode);

run_mode direct = 300; // expect: enum/truncation on cortex-m4 as error
struct settings defaults = { .mode = MODE_VENDOR }; // expect: enum/truncation on cortex-m4
enum delta past_the_sign = 200; // expect: enum/truncation on cortex-m4
run_mode past_int = 0x100000000; // expect: enum/truncation on cortex-m4,x86_64-linux

run_mode error_code(void) { return -1; } // expect: enum/truncation on cortex-m4
void argument(void) { apply((run_mode)256); } // expect: enum/truncation on cortex-m4
void member(struct settings *s) { s->mode |= 0x100; } // expect: enum/truncation on cortex-m4
void either(struct settings *s, int fast) { s->mode = fast ? 1000 : 1; } // expect: enum/truncation on cortex-m4
void local(struct settings *s) {
    uint16_t raw = 1234;
    s->mode = raw; // expect: enum/truncation on cortex-m4
}

static void set(struct settings *s, int raw) { s->mode = raw; } // expect: enum/truncation on cortex-m4
void by_helper(struct settings *s) { set(s, 512); }

static void set_checked(struct settings *s, int raw) {
    if (raw > MODE_ON) return;
    s->mode = raw;
}
void by_checking_helper(struct settings *s) { set_checked(s, 512); }

run_mode fits = 255;
run_mode invalid = (run_mode)-1;
run_mode all_ones = (run_mode)UINT32_MAX;
void clear(struct settings *s) { s->mode &= ~MODE_ON; s->mode = s->mode & ~MODE_ON; }
void unknown(struct settings *s, int raw) { s->mode = raw; }
void guarded(struct settings *s, int known) {
    int raw = known ? 1 : 999;
    if (raw < 2) s->mode = raw;
}
