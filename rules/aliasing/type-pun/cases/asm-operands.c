// args: --target x86_64-linux
#include <stdint.h>

void send(float level) { __asm__ volatile("" : : "r"(*(uint32_t *)&level)); } // expect: aliasing/type-pun

float receive(void) {
    float level;
    __asm__ volatile("" : [out] "=r"(*(uint32_t *)&level)); // expect: aliasing/type-pun
    return level;
}

// The type only says how much memory the instructions touch.
void flush(float *line) { __asm__ volatile("" : "+m"(*(uint64_t (*)[8])line)); }

uint32_t hidden(void) {
    float level = 1;
    void *address = &level;
    __asm__("" : "+r"(address));
    return *(uint32_t *)address;
}
