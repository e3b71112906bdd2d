// args: --target cortex-m4 --target powerpc
#include <arpa/inet.h>
#include <stdint.h>

struct __attribute__((packed)) offer {
    uint8_t kind;
    uint16_t lease; // expect: portability/wire-order on powerpc as warning
    uint16_t token;
    uint16_t size;
};
int is_long(const uint8_t *packet) {
    const struct offer *offer = (const struct offer *)packet;
    return offer->kind > 1 && offer->token != 0 && offer->lease > 3600;
}
int is_large(const uint8_t *packet) { return ntohs(((const struct offer *)packet)->size) > 512; }

/* The program writes these bytes itself, in its own order. */
struct __attribute__((packed)) entry { uint8_t kind; uint16_t age; };
void touch(uint8_t *slot, uint16_t age) { ((struct entry *)slot)->age = age; }
int is_old(const uint8_t *slot) { return ((const struct entry *)slot)->age > 100; }
