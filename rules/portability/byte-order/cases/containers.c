// args: --target powerpc
#include <stddef.h>
#include <stdint.h>
void fetch(void *to, size_t size);

struct ip4_addr { uint32_t addr; };
uint8_t first_octet(const struct ip4_addr *address) { return ((const uint8_t *)&address->addr)[0]; }

struct hasher { volatile uint32_t input; };
void feed(struct hasher *hasher, uint8_t byte) { *(volatile uint8_t *)&hasher->input = byte; }

uint8_t as_received(void) {
    uint32_t raw = 0;
    fetch(&raw, sizeof raw);
    return ((uint8_t *)&raw)[0];
}
uint8_t after_arithmetic(void) {
    uint32_t raw;
    fetch(&raw, sizeof raw);
    raw += 1;
    return ((uint8_t *)&raw)[0]; // expect: portability/byte-order
}

enum mode { OFF, ON };
int read_setting(uint8_t *value);
enum mode setting(void) {
    enum mode mode = OFF;
    read_setting((uint8_t *)&mode); // expect: portability/byte-order
    return mode;
}

void sort(void *base, size_t count, size_t size);
void sort_three(int *values) { sort(values, 3, sizeof *values); }
