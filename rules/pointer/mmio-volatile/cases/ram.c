// args: --target cortex-m4
#include <stdint.h>
void ask_for_boot_loader(void) { *(uint32_t *)0x2001FFFCu = 0xB007u; }
void wait_for_other_core(void) { while (!*(uint32_t *)0x20010000u) {} } // expect: pointer/mmio-volatile
void program_flash(uint32_t word) { *(uint32_t *)0x08004000u = word; } // expect: pointer/mmio-volatile

void fill_packet(const uint8_t *from, int count) {
    uint8_t *packet = (uint8_t *)0x40100000u;
    for (int i = 0; i < count; i++) packet[i] = from[i];
}
void feed_port(const uint8_t *from, int count, int port) {
    uint8_t *ports = (uint8_t *)0x40100000u; // expect: pointer/mmio-volatile
    for (int i = 0; i < count; i++) ports[port] = from[i];
}
void clear_priorities(void) {
    uint32_t *priorities = (uint32_t *)0xE000E400u; // expect: pointer/mmio-volatile
    for (int i = 0; i < 8; i++) priorities[i] = 0;
}

void count_tagged(uintptr_t id) { ++*(uint32_t *)(5u | id << 5); }
void count_in_block(uintptr_t id) { ++*(uint32_t *)(0x40020000u | id << 5); } // expect: pointer/mmio-volatile

void fill_in_pairs(const uint8_t *from, int count) {
    uint8_t *packet = (uint8_t *)0x40100000u;
    int i = 0;
    while (i < count) { packet[i] = from[i]; i += 2; }
}
void wait_for_each(int count) {
    uint8_t *ready = (uint8_t *)0x40100000u; // expect: pointer/mmio-volatile
    for (int i = 0; i < count; i++) while (!ready[i]) {}
}
