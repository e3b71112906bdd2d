// args: --target avr --target cortex-m4 --target x86_64-linux
#include <stdint.h>
#include <stdio.h>
#include <string.h>
enum kind { PING, PONG };

struct padded { uint8_t kind; uint32_t value; }; // expect: portability/wire-layout on avr,cortex-m4,x86_64-linux
typedef struct { long stamp; } stamped; // expect: portability/wire-layout
struct tail { uint32_t value; uint8_t kind; }; // expect: portability/wire-layout
struct __attribute__((packed)) header { uint8_t kind; int length; }; // expect: portability/wire-layout
struct point { double x; };
struct nested { uint32_t id, flags; struct point at; }; // expect: portability/wire-layout
struct enum_and_more { enum kind kind; long stamp; }; // expect: portability/wire-layout

struct even { uint32_t value; uint16_t kind, flags; };
struct __attribute__((packed)) tight { uint8_t kind; uint32_t value; };
struct only_enum { uint8_t id; enum kind kind; uint8_t flags; };
struct with_pointer { uint8_t kind; void *owner; };
struct internal { uint8_t kind; uint32_t value; };
struct by_design {
    uint32_t value;
#ifdef __AVR__
    uint32_t fuses;
#endif
};

static void save(const void *bytes, size_t count) { fwrite(bytes, count, 1, stdout); }

void written(const struct padded *p) { fwrite(p, sizeof *p, 1, stdout); }
void by_helper(stamped s) { save(&s, sizeof s); }
void to_buffer(uint8_t *out, const struct tail *t) { memcpy(out, t, sizeof *t); }
void read_back(struct nested *n, struct enum_and_more *e) { fread(n, sizeof *n, 1, stdin); fread(e, sizeof *e, 1, stdin); }

void local(void) {
    struct { uint8_t kind; uint16_t value; } reply = {1, 2}; // expect: portability/wire-layout
    save(&reply, sizeof reply);
}

void quiet(struct even *a, struct tight *b, struct only_enum *c, struct with_pointer *d, struct by_design *e) {
    save(a, sizeof *a);
    save(b, sizeof *b);
    save(c, sizeof *c);
    save(d, sizeof *d);
    save(e, sizeof *e);
}
void copied(struct internal *to, const struct internal *from) { memcpy(to, from, sizeof *to); }
