// args: --target cortex-m0
#include <stdint.h>

struct packet { uint32_t length; };
struct slot { void *load; };
static uint8_t landing[64];

void arm_receiver(struct slot *slot) { slot->load = landing; }
void queue(struct slot *slot, struct packet *packet) { slot->load = packet; }
uint32_t sent(struct slot *slot) { return ((struct packet *)slot->load)->length; }
