// args: --target x86_64-linux --target cortex-m4
#include <stdint.h>

void *up(void *p) { return (void *)(((uintptr_t)p + 15) & 0xfffffff0); } // expect: pointer/truncation on x86_64-linux
void *page_of(void *p) {
    uintptr_t address = (uintptr_t)p;
    uintptr_t page = address & 0xfffff000u; // expect: pointer/truncation on x86_64-linux
    return (void *)page;
}

void *up_in_full(void *p) { return (void *)(((uintptr_t)p + 15) & ~(uintptr_t)15); }
uint32_t for_a_register(void *p) { return (uintptr_t)p & 0xfffffff0; }
void *from_a_register(uintptr_t base) { return (void *)(base & 0xfffffff0); }
