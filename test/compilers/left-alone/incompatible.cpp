#define APART __attribute__((noinline))
struct Pin { int number; };
struct Led : Pin { int level; };

// works: a class converted to its base
APART int store(Led *led, Pin *pin) { led->number = 1; pin->number = 2; return led->number; }
int main() { Led led; return store(&led, &led) != 2; }

// breaks: an array of a class, walked as an array of its base
APART int sum(const Pin *pins, int count) { int total = 0; for (int i = 0; i < count; i++) total += pins[i].number; return total; }
Led leds[2] = { { { 1 }, 50 }, { { 2 }, 60 } };
int main() { return sum(leds, 2) != 3; }
