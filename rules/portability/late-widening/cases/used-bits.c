#include <stdint.h>
#include <string.h>
static void put_word(uint8_t *to, uint64_t word) {
    to[0] = word & 0xFF;
    to[3] = (word >> 24) & 0xFF;
}
static void put_five(uint8_t *to, uint64_t word) { to[4] = word >> 32; }
static void put_whole(uint8_t *to, uint64_t word) { memcpy(to, &word, sizeof word); }
static void put_nothing(uint64_t word) { (void)word; }
void encode(uint8_t *to, int offset) {
    put_word(to, (offset & 0xFFF) << 20);
    put_five(to, (offset & 0xFFF) << 20); // expect: portability/late-widening
    put_whole(to, (offset & 0xFFF) << 20); // expect: portability/late-widening
    put_nothing((offset & 0xFFF) << 20); // expect: portability/late-widening
}

uint16_t middle(uint8_t top) {
    uint64_t placed = top << 24;
    return placed >> 16;
}
uint32_t above(uint8_t top) {
    uint64_t placed = top << 24; // expect: portability/late-widening
    return placed >> 16;
}
_Bool is_any(uint32_t count) {
    uint64_t scaled = count << 20; // expect: portability/late-widening
    return scaled;
}
uint64_t moved_down(uint8_t top) {
    uint64_t placed = top << 24; // expect: portability/late-widening
    placed >>= 8;
    return placed & 0xFFFFFFFFu;
}

void clear_window(char *window, int bits) { memset(window, 0, 1 << bits); }
