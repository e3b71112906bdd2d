// args: --target cortex-m4
#include <stdint.h>
#include <stdio.h>

struct capture { uint8_t *bytes; uint32_t thousands, position, timeout, asked; uint16_t unit; };

void set_up(struct capture *capture, int is_deep, const char *text) {
    capture->thousands = is_deep ? 40 : 20;
    capture->timeout = 5;
    capture->asked = is_deep ? 2 : 1;
    sscanf(text, "%lu", &capture->asked);
}
void put(struct capture *capture, uint8_t byte) { capture->bytes[capture->position] = byte; }

uint64_t depth(const struct capture *capture) { return capture->thousands * 1000; }
uint64_t ring_size(const struct capture *capture) { return capture->thousands << 10; }
uint64_t filled(const struct capture *capture) { return capture->position * capture->unit; }
uint64_t patience(const struct capture *capture) { return capture->timeout * 1000000; } // expect: portability/late-widening
uint64_t wanted(const struct capture *capture) { return capture->asked * 1000000; } // expect: portability/late-widening
