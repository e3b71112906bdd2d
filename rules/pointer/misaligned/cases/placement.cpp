// args: --target cortex-m0 --target cortex-m4 --target x86_64-linux
#include <new>

struct Timer { int ticks; };
struct Filter { double sum; };
struct Name { char text[4]; };

static char loose[16];
alignas(Filter) static char aligned[16];

void make(void *lent) {
    new (loose) Timer(); // expect: pointer/misaligned on cortex-m0
    new (loose) Filter(); // expect: pointer/misaligned on cortex-m0,cortex-m4
    new (aligned + 2) Timer(); // expect: pointer/misaligned on cortex-m0
    new (loose) Name();
    new (aligned) Filter();
    new (lent) Filter();
    new (std::nothrow) Filter();
}

class Box {
    char loose[16];

public:
    void fill() { new (loose) Timer(); } // expect: pointer/misaligned as warning on cortex-m0
};

class Crate {
    int count;
    char after_a_word[16];

public:
    void fill() { new (after_a_word) Timer(); }
};
