// args: --target cortex-m4
struct Pin { int number; int modes[2]; };
struct Led : Pin { int level; };
struct Button : Pin { bool is_down() const; };
Led leds[2];
Button buttons[2];

int sum(const Pin *pins, int count) {
    int total = 0;
    for (int i = 0; i < count; i++) total += pins[i].number;
    return total;
}
int second(const Pin *pins) { return pins[1].number; }
int first(const Pin *pin, int which) { return pin->number + pin->modes[which]; }

int all_leds() { return sum(leds, 2); } // expect: pointer/incompatible as error
int second_led() { return second(leds); } // expect: pointer/incompatible as error
int first_led(int which) { return first(leds, which); }
int all_buttons() { return sum(buttons, 2); }
