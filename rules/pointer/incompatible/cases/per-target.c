// args: --target x86_64-linux --target cortex-m4 --target x86_64-windows
#include <stddef.h>
#include <stdint.h>

typedef uint32_t extent_t;
enum mode { OFF, ON };
struct picture { extent_t width; enum mode mode; };
void measure(unsigned *width);
void count(long *total);
void parse(int *value);
#define MEASURE(x) measure(&(x))

uint32_t local(void) {
    uint32_t width;
    measure(&width); // expect: pointer/incompatible on cortex-m4 as error // fix: unsafe
    return width;
}
void member(struct picture *p) { measure(&p->width); } // expect: pointer/incompatible on cortex-m4 // fix: none
void by_macro(struct picture *p) { MEASURE(p->width); } // expect: pointer/incompatible on cortex-m4
void wide(int64_t *total) { count(total); } // expect: pointer/incompatible on cortex-m4,x86_64-windows
unsigned *size(size_t *n) { return n; } // expect: pointer/incompatible on x86_64-linux,x86_64-windows
void short_enum(struct picture *p) { parse(&p->mode); } // expect: pointer/incompatible on cortex-m4
