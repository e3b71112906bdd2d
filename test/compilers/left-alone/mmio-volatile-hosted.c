#include <stdint.h>
#include <sys/mman.h>

// missed: a fixed address on a target with an operating system, which a device changes between two reads
// args: --target x86_64-linux
int main(void) {
    mmap((void *)0x40000000, 4096, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS | MAP_FIXED, -1, 0);
    uint32_t before = *(uint32_t *)0x40000000;
    __asm__ volatile("incl 0x40000000" : : "r"(before));
    return *(uint32_t *)0x40000000 == before;
}
