// args: --target x86_64-linux
#include <stdint.h>
struct buffer { uint8_t *data; uint16_t length; struct buffer *next; };
struct packet { uint16_t total; struct packet *next; };
struct radio { uint16_t flags; };

uint16_t flags_of(struct packet *packet) {
    struct buffer *buffer = (struct buffer *)((uint8_t *)packet - sizeof(struct buffer));
    return ((struct radio *)((uint8_t *)buffer + sizeof(struct buffer) + sizeof(struct packet)))->flags;
}
