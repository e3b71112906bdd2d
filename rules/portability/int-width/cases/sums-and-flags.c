// args: --target avr --target cortex-m4
#include <stdint.h>

int sample(void);

int mean(void) {
    int sum = 0;
    for (int turn = 0; turn < 100; turn++) sum += sample(); // expect: portability/int-width on avr
    return sum / 100;
}

int mean_of_few(void) {
    int sum = 0;
    for (int turn = 0; turn < 16; turn++) sum += sample();
    return sum / 16;
}

unsigned mean_of_bytes(const uint8_t *bytes) {
    unsigned sum = 0;
    for (int at = 0; at < 200; at++) sum += bytes[at];
    return sum / 200;
}

unsigned checksum(const uint16_t *words) {
    unsigned sum = 0;
    for (int at = 0; at < 200; at++) sum += words[at];
    return sum;
}

int is_ready(uint32_t status) { return status & 0x10000; } // expect: portability/int-width on avr
int is_busy(uint32_t status) { return status & 0x100; }
int is_done(uint32_t status) { return (status & 0x10000) != 0; }
