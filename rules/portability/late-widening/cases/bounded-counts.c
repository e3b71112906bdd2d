// args: --target cortex-m4
#include <stdint.h>
#include <stdlib.h>

uint64_t either(unsigned pin) { return pin == 3 || (pin > 4 && pin < 9) ? 1 << pin : 0; }
uint64_t either_or_any(unsigned pin, int force) { return pin == 3 || force ? 1 << pin : 0; } // expect: portability/late-widening

uint64_t labelled(unsigned pin) {
    switch (pin) {
    case 1:
    case 2:
    case 7: return 1 << pin;
    case 8:
    case 40: return 1 << pin; // expect: portability/late-widening
    case 9:
    default: return 1 << pin; // expect: portability/late-widening
    }
}

static const uint8_t low_pins[] = {1, 4, 9};
static uint8_t chosen_pins[] = {1, 4, 9};
static const struct { uint8_t input, output; } routes[] = {{1, 50}, {.output = 3, .input = 9}};

uint64_t from_table(unsigned i) { return 1 << low_pins[i]; }
uint64_t from_variable_table(unsigned i) { return 1 << chosen_pins[i]; } // expect: portability/late-widening
uint64_t from_member(unsigned i) { return 1 << routes[i].input; }
uint64_t from_high_member(unsigned i) { return 1 << routes[i].output; } // expect: portability/late-widening

enum colour { RED, GREEN, BLUE };
enum line { LINE_FIRST, LINE_RESET = 40, LINE_WAKE };
uint64_t of_colour(enum colour colour) { return 1 << colour; }
uint64_t of_line(enum line line) { return 1 << line; } // expect: portability/late-widening

uint64_t of_distance(int steps) { return 1 << abs(steps % 8); }
uint64_t of_quotient(unsigned pin) { return pin / 8 ? 0 : 1 << pin; }
uint64_t of_large_quotient(unsigned pin) { return pin / 8 > 4 ? 0 : 1 << pin; } // expect: portability/late-widening

uint64_t counted(unsigned count, uint64_t mask) {
    for (unsigned i = 8; i--;) mask |= 1 << i;
    for (unsigned i = 0; i != 8; i++) mask |= 1 << i;
    for (unsigned i = 9; i != 8; i++) mask |= 1 << i; // expect: portability/late-widening
    unsigned step = 0;
    do mask |= 1 << step; while (++step < 8);
    for (step = 0; step++ < 30;) mask |= 1 << step;
    for (step = 0; step++ < 31;) mask |= 1 << step; // expect: portability/late-widening
    if (count > 8) return mask;
    while (count--) mask |= 1 << count;
    return mask;
}

static const uint8_t banks[3][2] = {[0 ... 2] = {1, 50}};
uint64_t from_filled_range(unsigned i) { return 1 << banks[1][i]; } // expect: portability/late-widening
