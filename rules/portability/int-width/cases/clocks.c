// args: --target avr
#include <stdint.h>
#include <stdlib.h>

unsigned long millis(void), started;

int is_late(void) {
    unsigned now = millis(); // expect: portability/int-width
    return now > started + 100000UL;
}

int is_due(void) {
    static unsigned last;
    if (millis() - last < 500) return 0;
    last = millis(); // expect: portability/int-width
    return 1;
}

int is_due_in_16_bits(void) {
    static unsigned last;
    unsigned passed = millis() - last;
    if (passed < 500) return 0;
    last = millis();
    return 1;
}

long scaled(const char *text) {
    int number = strtol(text, NULL, 10);
    return number * 1000L;
}

unsigned long last_tooth, shortest_gap;
unsigned gap;
int is_noise(unsigned long now) {
    gap = now - last_tooth; // expect: portability/int-width
    return gap < shortest_gap;
}

#include <stdint.h>
uint32_t received_at;

void stamp(void) {
    unsigned now = millis(); // expect: portability/int-width
    received_at = now;
}
