// args: --target cortex-m4
enum factor { FACTOR_7 = 7, FACTOR_12 = 12 };
static unsigned bit_rate;
static enum factor spreading;

void configure(int modem, unsigned rate) {
    switch (modem) {
    case 0: bit_rate = rate; break;
    case 1: spreading = (enum factor)rate; break;
    }
}
void configure_spreading(int modem, unsigned rate) {
    if (modem == 1) spreading = (enum factor)rate; // expect: enum/truncation
}
void start(int modem) {
    configure(0, 600);
    configure(modem, 600);
    configure_spreading(1, 600);
}

enum clock {
    CLOCK_SLOW,
#ifdef WITH_FAST_CLOCK
    CLOCK_FAST = 4000000,
#endif
};
enum clock fastest(void) { return (enum clock)4000000; }
