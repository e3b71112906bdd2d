// args: --target avr --target cortex-m4
static char history[1 << 16]; // expect: portability/shift-width on avr
struct page { char bytes[1 << 8]; char bits[(1 << 17) / 8]; }; // expect: portability/shift-width on avr

int first(int count) {
    char scratch[count + 1];
    scratch[0] = history[0];
    return scratch[0];
}
