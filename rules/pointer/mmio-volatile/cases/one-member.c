// args: --target cortex-m4
#include <stdint.h>
struct timer {
    volatile uint32_t control;
    uint32_t compare; // expect: pointer/mmio-volatile
};
#define TIMER1 ((struct timer *)0x40000400)
#define TIMER2 ((struct timer *)0x40000800)

void first(uint32_t value) { TIMER1->compare = value; } // also: pointer/mmio-volatile
void second(uint32_t value) { TIMER2->compare = value; } // also: pointer/mmio-volatile
void start(void) { TIMER1->control = 1; }
