// args: --target x86_64-linux
#include <stddef.h>
#include <stdint.h>

static void reset(void *settings, size_t size) {
    int is_whole = 1;
    if (size < 64) is_whole = 0;
    if (is_whole) *(float *)settings = 1;
}
void reset_brief(void) { int32_t brief; reset(&brief, sizeof brief); }

struct text { size_t length; };
union object { struct text text; double numbers[4]; };
const char *borrowed_by(union object *object) { return *(const char **)(&object->text + 1); }

struct port { uint16_t status, data; };
uint32_t status_at(uintptr_t base) { return *(volatile uint32_t *)&((struct port *)base)->status; }
uint32_t status_of(struct port *port) { return *(volatile uint32_t *)&port->status; } // expect: aliasing/type-pun
