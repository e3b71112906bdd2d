// args: --target cortex-m0
#include <stdint.h>

struct task { int ticks; };
uint8_t frame[8];
uint16_t kept;
void watch(void *context);

void at_once(struct task *task) {
    watch((void *)(uintptr_t)(uint16_t)(uintptr_t)task); // expect: pointer/truncation
}

void through_a_variable(void) {
    kept = (uint16_t)(uintptr_t)frame; // expect: pointer/truncation
    *(uint8_t *)(uintptr_t)kept = 0;
}

void small_number(void *argument) { watch((void *)(uintptr_t)(uint8_t)(uintptr_t)argument); }
uint16_t tag(struct task *task) { return (uint16_t)(uintptr_t)task; }
