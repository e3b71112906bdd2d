// args: --target x86_64-linux --target x86_64-windows --target cortex-m4
#include <stdint.h>

typedef unsigned long handle_t;
#define HANDLE(p) ((handle_t)(p))
struct slot { uint32_t buffer; char *data; };
enum tag { FIRST };
void isr(void);
void *allocate(void);

handle_t direct(char *p) { return (handle_t)p; } // expect: pointer/truncation on x86_64-windows as error // fix: unsafe
handle_t by_macro(void *p) { return HANDLE(p); } // expect: pointer/truncation on x86_64-windows // fix: none
void member(struct slot *s) { s->buffer = (uint32_t)s->data; } // expect: pointer/truncation on x86_64-linux,x86_64-windows
uint32_t of_function(void) { return (uint32_t)isr; } // expect: pointer/truncation on x86_64-linux,x86_64-windows
uint32_t of_array(void) { static char pool[8]; return (uint32_t)pool; } // expect: pointer/truncation on x86_64-linux,x86_64-windows
uint16_t from_helper(void) { return (uint16_t)allocate(); } // expect: pointer/truncation on x86_64-linux,x86_64-windows,cortex-m4
int carried(void *argument) { return (int)argument; } // expect: pointer/truncation on x86_64-linux,x86_64-windows // fix: unsafe
enum tag as_enum(void *p) { return (enum tag)p; } // expect: pointer/truncation
uintptr_t widened_too_late(char *p) { return (uintptr_t)(unsigned)p; } // expect: pointer/truncation on x86_64-linux,x86_64-windows
uint32_t rounded(char *p) { return ((uint32_t)p + 3) & ~3u; } // expect: pointer/truncation on x86_64-linux,x86_64-windows
uint16_t constant(void) { return (uint16_t)(char *)0x12345; } // expect: pointer/truncation

uintptr_t in_a_local(char *p) {
    uint32_t address = (uint32_t)p; // expect: pointer/truncation on x86_64-linux,x86_64-windows // fix: unsafe
    return address & 3 ? 0 : address;
}
