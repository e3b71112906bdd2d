// args: --target cortex-m0
#include <stdint.h>

struct packet { void *payload; };
struct question { uint16_t type, group; };
struct __attribute__((packed)) wire { uint8_t kind; uint32_t length; };
struct fragment { struct packet *next; uint16_t start; };

void after_name(struct packet *packet, const char *name) {
    char *at = packet->payload;
    while (*name) *at++ = *name++;
    *at++ = 0;
    ((struct question *)at)->type = 1; // expect: pointer/misaligned as warning
}
void over_header(struct packet *packet) {
    uint32_t length = ((struct wire *)packet->payload)->length;
    ((struct fragment *)packet->payload)->start = length; // expect: pointer/misaligned as warning
}
void alone(struct packet *packet) { ((struct fragment *)packet->payload)->start = 0; }
