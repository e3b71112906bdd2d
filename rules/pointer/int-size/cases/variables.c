// args: --target x86_64-linux --target x86_64-windows --target cortex-m4
#include <stdbool.h>
#include <stdint.h>

typedef uint32_t bus_address;
#define REGISTER(address) (*(volatile uint32_t *)(address))
struct slot { uint64_t buffer; uint8_t id; };
enum event { PRESSED };
long lookup(void);

void *carried(int socket) { return (void *)socket; } // expect: pointer/int-size on x86_64-linux,x86_64-windows as warning // fix: safe
void *sum(unsigned a) { return (void *)(a + 1); } // expect: pointer/int-size on x86_64-linux,x86_64-windows // fix: safe
char *address(bus_address a) { return (char *)a; } // expect: pointer/int-size on x86_64-linux,x86_64-windows // fix: unsafe
uint32_t by_macro(bus_address a) { return REGISTER(a); } // expect: pointer/int-size on x86_64-linux,x86_64-windows
void *wider(struct slot *s) { return (void *)s->buffer; } // expect: pointer/int-size on cortex-m4 // fix: unsafe
void *narrow(struct slot *s) { return (void *)s->id; } // expect: pointer/int-size on x86_64-linux,x86_64-windows,cortex-m4
void *from_helper(void) { return (void *)lookup(); } // expect: pointer/int-size on x86_64-windows

void *round_trip(void *p) {
    uint32_t kept = (uint32_t)p;
    return (void *)kept; // expect: pointer/int-size on x86_64-linux,x86_64-windows // fix: none
}

void *meant(int socket) { return (void *)(intptr_t)socket; }
void *same_size(uintptr_t a) { return (void *)(a + 4); }
void *flag(bool on) { return (void *)on; }
void *tag(enum event e) { return (void *)e; }
