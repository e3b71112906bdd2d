// args: --target msp430 --target x86_64-linux
static const int ready_at = 20;

long by_constant(void) { return 1 << ready_at; } // expect: portability/shift-width on msp430
long by_local(void) { int at = 24; return 1 << at; } // expect: portability/shift-width on msp430
long changed(void) { int at = 24; at -= 16; return 1 << at; }

static inline long bit(int at) { return 1 << at; } // expect: portability/shift-width on msp430
long low_and_high(void) { return bit(3) | bit(20); }

static inline long guarded_bit(int at) { return at < 15 ? 1 << at : 1L << at; }
long guarded(void) { return guarded_bit(3) | guarded_bit(20); }

unsigned long high_half(unsigned long x) {
    if (sizeof x == 4) return 0;
    return x >> 32;
}
