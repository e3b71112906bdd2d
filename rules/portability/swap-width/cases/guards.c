// args: --target cortex-m4
#include <stdbool.h>
#include <stdint.h>

#define SMALLER(a, b) ((a) < (b) ? (a) : (b))
uint16_t htons(uint16_t value);

uint16_t scaled(uint32_t rate) { return rate * 8 / 100 > 0xffff ? 0 : htons((rate * 8) / 100); }
uint16_t other_scale(uint32_t rate) { return rate * 8 / 100 > 0xffff ? 0 : htons(rate * 8 / 10); } // expect: portability/swap-width
uint16_t gap(uint32_t now, uint32_t then) { return now - then < 500 ? htons(now - then) : 0; }
uint16_t area(uint32_t width, uint32_t height) { return htons(SMALLER(width * height, 0xffff)); }

uint16_t changed_since(uint32_t now, uint32_t then) {
    if (now - then > 500) return 0;
    now = then * 7;
    return htons(now - then); // expect: portability/swap-width
}

struct lane { uint32_t speed; };
uint16_t element(const struct lane *lanes, int i) { return lanes[i].speed > 0xffff ? 0 : htons(lanes[i].speed); }
uint16_t neighbour(const uint32_t *speeds, int i) { return speeds[i] > 0xffff ? 0 : htons(speeds[i + 1]); } // expect: portability/swap-width

uint16_t overwritten(uint32_t *speeds, int i, uint32_t speed) {
    if (speeds[i] > 0xffff) return 0;
    speeds[i] = speed;
    return htons(speeds[i]); // expect: portability/swap-width
}

uint16_t flagged(uint32_t speed) {
    const bool is_slow = speed < 1000;
    if (!is_slow) return 0;
    return htons(speed);
}

uint16_t flagged_the_other_way(uint32_t speed) {
    const bool is_slow = speed < 1000;
    return is_slow == false ? htons(speed) : 0; // expect: portability/swap-width
}

uint16_t flagged_too_early(uint32_t speed, uint32_t gain) {
    const bool is_slow = speed < 1000;
    speed *= gain;
    return is_slow ? htons(speed) : 0; // expect: portability/swap-width
}

static bool fits(uint32_t speed) { return speed <= 0xffff; }
static bool low_byte_is_small(uint8_t speed) { return speed < 10; }
static int validate(uint32_t speed) {
    if (speed > 9000) return -1;
    return 0;
}

uint16_t by_predicate(uint32_t speed) { return fits(speed) ? htons(speed) : 0; }
uint16_t against_predicate(uint32_t speed) { return fits(speed) ? 0 : htons(speed); } // expect: portability/swap-width
uint16_t by_narrow_predicate(uint32_t speed) { return low_byte_is_small(speed) ? htons(speed) : 0; } // expect: portability/swap-width
uint16_t by_status(uint32_t speed) { return validate(speed) < 0 ? 0 : htons(speed); }
uint16_t against_status(uint32_t speed) { return validate(speed) ? htons(speed) : 0; } // expect: portability/swap-width

uint16_t by_kept_status(uint32_t speed) {
    int status = validate(speed);
    return 0 == status ? htons(speed) : 0;
}

uint16_t single_exit(uint32_t speed, uint32_t gain, uint32_t other) {
    int status = 0;
    uint16_t sent = 0;
    if (speed > 9000) status = -1;
    if (gain > 9000) status = -2;
    if (status == 0) sent = htons(speed) ^ htons(gain);
    if (status != -1) sent ^= htons(speed); // expect: portability/swap-width
    if (status == 0) sent ^= htons(other); // expect: portability/swap-width
    return sent;
}

uint32_t next_speed(void);
uint16_t flagged_last_round(uint16_t sent) {
    bool was_slow = false;
    while (sent) {
        uint32_t speed = next_speed();
        if (was_slow) sent = htons(speed); // expect: portability/swap-width
        was_slow = speed < 1000;
    }
    return sent;
}

_Noreturn void panic(void);
static void insist(uint32_t speed) { if (speed > 9000) panic(); }
static void complain(uint32_t speed) { if (speed > 9000) return; next_speed(); }
uint16_t insisted(uint32_t speed) { insist(speed); return htons(speed); }
uint16_t complained(uint32_t speed) { complain(speed); return htons(speed); } // expect: portability/swap-width
