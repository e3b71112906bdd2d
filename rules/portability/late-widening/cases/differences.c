// args: --target avr --target cortex-m4
#include <stdint.h>

int64_t queued(uint32_t put, uint32_t got, uint32_t room) {
    int64_t count = put - got; // expect: portability/late-widening
    if (count < 0) count += room;
    return count;
}

int32_t error_of(uint16_t wanted, uint16_t measured) { return wanted - measured; } // expect: portability/late-widening on avr
int32_t error_widened(uint16_t wanted, uint16_t measured) { return (int32_t)wanted - measured; }
int32_t excess(uint16_t a, uint16_t b) { if (a < b) return 0; return a - b; }
int64_t elapsed(uint32_t now, uint32_t then) { return now - then; }
