// args: --target cortex-m4
#include <stdint.h>

struct port { uint32_t out; };
struct timer { volatile uint32_t count; };

static struct port *const ports[] = { (struct port *)0x40020000 }; // expect: pointer/mmio-volatile
static struct timer *const timers[] = { (struct timer *)0x40000000 };
static uint32_t *const only_passed_on[] = { (uint32_t *)0x40030000 };

uintptr_t set(int index) {
    ports[index]->out = timers[index]->count;
    return (uintptr_t)only_passed_on[index];
}

#define ROM_TABLE ((uint32_t *)0x41018800)
struct rom_api { void (*reset)(void); };

void call_the_rom(void (*handler)(void)) {
    ((void (*)(int))ROM_TABLE[3])(1);
    ((struct rom_api *)0x41018000)->reset();
    ((struct rom_api *)0x41018000)->reset = handler; // expect: pointer/mmio-volatile
}
