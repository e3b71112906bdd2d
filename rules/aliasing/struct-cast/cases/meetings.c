// args: --target x86_64-linux
// GCC 12 and Clang 19 miscompile the first two at -O2, once an index hides that the two addresses are equal.
#include <stdint.h>

struct event { int kind; short source; };
struct motion { int kind; float speed; };
struct sockaddr { unsigned short sa_family; char sa_data[14]; };
struct sockaddr_in { unsigned short sin_family, sin_port; uint32_t sin_addr; char sin_zero[8]; };

int retag(struct event *event) {
    switch (event->kind) {
    case 1: ((struct motion *)event)->kind = 2; // expect: aliasing/struct-cast as error
    }
    return event->kind;
}
int family(struct sockaddr *address) {
    ((struct sockaddr_in *)address)->sin_family = 2; // expect: aliasing/struct-cast as error
    return address->sa_family;
}
struct address { uint8_t octets[8]; };
int of_bytes(struct address *address) {
    ((struct event *)address)->kind = 2; // expect: aliasing/struct-cast as error
    return address->octets[0];
}

int load_first(struct event *event) {
    int kind = ((struct motion *)event)->kind; // expect: aliasing/struct-cast as warning
    event->kind = 0;
    return kind;
}
int port(struct sockaddr *address) {
    ((struct sockaddr_in *)address)->sin_port = 80;
    return address->sa_family;
}

struct entity { uint16_t header; };
struct unit { uint8_t length, type, id; };
static const struct entity *first(const uint8_t *const *descriptors) { return (const struct entity *)descriptors[0]; }
int only_read(const uint8_t *const *descriptors) {
    return ((const struct unit *)first(descriptors))->type; // expect: aliasing/struct-cast as note
}
