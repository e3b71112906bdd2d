// args: --target cortex-m4
#include <stdint.h>
#include <string.h>

uint16_t ntohs(uint16_t), htons(uint16_t), le16toh(uint16_t);
#define SWAPPED(x) ((((x) & 0xFF) << 8) | (((x) & 0xFF00) >> 8))

struct __attribute__((packed)) fragment { uint16_t flags, length, sum; };
unsigned offset_of(const struct fragment *f) { return ntohs(f->flags) >> 3; }
void set_length(struct fragment *f, uint16_t length) { f->length = htons(length); }

int has_more(const struct fragment *f) { return (f->flags & 1) != 0; } // expect: portability/wire-order
int has_more_swapped(const struct fragment *f) { return (f->flags & SWAPPED(1)) != 0; }
int has_flags(const struct fragment *f) { return f->flags != 0; }
void take(char *out, const struct fragment *f) { memcpy(out, f + 1, f->length); } // expect: portability/wire-order
uint32_t add_up(const struct fragment *f, uint32_t sum) { return sum + f->flags + f->length; }

struct __attribute__((packed)) advert { uint16_t lifetime, limit; };
int lifetime_of(const struct advert *a) {
    if (a->limit < 1280) return 0; // expect: portability/wire-order
    return ntohs(a->lifetime);
}

// It is converted where it lies, so either order may be the right one.
struct __attribute__((packed)) segment { uint16_t window; };
void receive(struct segment *s) { s->window = ntohs(s->window); }
int is_closing(const struct segment *s) { return s->window < 100; }

// What goes into `htons` is in host order.
struct settings { uint16_t port; };
int announce(struct fragment *f, const struct settings *s) {
    f->sum = htons(s->port);
    return s->port == 80;
}

// This swap does nothing on a little-endian target.
struct __attribute__((packed)) request { uint16_t size; };
unsigned size_of(const struct request *r) { return le16toh(r->size); }
int is_large(const struct request *r) { return r->size > 64; }
