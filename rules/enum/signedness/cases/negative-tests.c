// args: --target cortex-m4 --target x86_64-linux --target x86_64-windows
#include <assert.h>
typedef enum { OFF, ON, PACE_COUNT } pace;
enum result { FAILED = -1, OK };
struct line { pace pace; };
#define FAILS(call) ((call) < 0)
#define ABS(x) ((x) < 0 ? -(x) : (x))
#define NO_PACE (-1)
pace find(void);

int below(void) { return find() < 0; } // expect: enum/signedness on cortex-m4,x86_64-linux
int mirrored(struct line *l) { return 0 <= l->pace; } // expect: enum/signedness on cortex-m4,x86_64-linux
int by_macro(void) { return FAILS(find()); } // expect: enum/signedness on cortex-m4,x86_64-linux
int above_minus_one(pace p) { return p > -1; } // expect: enum/signedness on cortex-m4,x86_64-linux
int equal(pace p) { return p == NO_PACE; } // expect: enum/signedness on cortex-m4
int assigned(pace p) { return (p = find()) < 0; } // expect: enum/signedness on cortex-m4,x86_64-linux
void count_down(void (*use)(pace)) {
    for (pace p = ON; p >= 0; p--) use(p); // expect: enum/signedness on cortex-m4,x86_64-linux
}

int has_negative(enum result r) { return r < 0 || r == -1; }
int both_bounds(struct line *l) { return l->pace < 0 || (int)l->pace >= PACE_COUNT; }
int two_statements(pace p) {
    if (p < OFF) return 0;
    if (p > ON) return 0;
    return 1;
}
void two_assertions(pace p) { assert(p >= 0); assert(p < PACE_COUNT); }
int same_conversion(pace p) { return p == (pace)-1; }
int positive(pace p) { return p > 0 || p <= 0 || p == 0; }
int generic(pace p) { return ABS(p); }
