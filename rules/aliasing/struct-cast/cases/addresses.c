// args: --target x86_64-linux
#include <stdint.h>

struct station { uint8_t octets[6]; };
union link { uint8_t bytes[6]; uint16_t halves[3]; };
union tagged { uint8_t tag; uint16_t halves[3]; };
struct frame { uint8_t kind; uint8_t source[6]; };
void print_station(const struct station *station);
void print_link(const union link *link);
void print_tagged(const union tagged *tagged);

static union link own;
static struct station peer;
static struct frame frame;

void as_bytes(void) {
    print_station((const struct station *)&own);
    print_link((const union link *)&peer);
    print_link((const union link *)frame.source);
}

void not_all_as_bytes(void) { print_tagged((const union tagged *)&peer); } // expect: aliasing/struct-cast
uint16_t seen_as_halves(void) { return ((const union link *)&peer)->halves[0]; } // expect: aliasing/struct-cast
