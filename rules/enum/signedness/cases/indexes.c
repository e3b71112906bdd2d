// args: --target x86_64-linux --target x86_64-windows
enum pin { PIN_A, PIN_B, PIN_COUNT };
enum slot { SLOT_NONE = -1, SLOT_A, SLOT_COUNT };
struct request { enum pin pin; };
static int levels[PIN_COUNT];

int early_return(enum pin p) {
    if (p >= PIN_COUNT) return 0; // expect: enum/signedness on x86_64-windows // fix: safe
    return levels[p];
}
int member(const struct request *r) { return PIN_B >= r->pin ? levels[r->pin] : 0; } // expect: enum/signedness on x86_64-windows
int *address(enum pin p) { return p < PIN_COUNT ? levels + p : 0; } // expect: enum/signedness on x86_64-windows
int negative(enum slot s) { return s < SLOT_COUNT ? levels[s] : 0; } // expect: enum/signedness on x86_64-linux,x86_64-windows

int both(enum pin p) { return p < 0 || p >= PIN_COUNT ? 0 : levels[p]; }
int as_unsigned(enum pin p) { return (unsigned)p < PIN_COUNT ? levels[p] : 0; }
int against_size(enum pin p) { return p < sizeof levels / sizeof levels[0] ? levels[p] : 0; }
int none_excluded(enum slot s) { return s != SLOT_NONE && s < SLOT_COUNT ? levels[s] : 0; }
int unchecked(enum pin p) { return levels[p]; }
void loop(void) {
    for (enum pin p = PIN_A; p < PIN_COUNT; p++) levels[p] = 0;
    for (enum pin p = PIN_A; p <= PIN_B; p = (enum pin)(p + 1)) levels[p] = 0;
}
