// args: --target cortex-m4 --misra 2023
#include <stddef.h>
#include <stdint.h>

typedef void (*handler_t)(void);
typedef void handler_function(void);
struct driver { handler_t on_done; void *context; };
#define AS_HANDLER(f) ((handler_t)(f))
#define BOOT_ROM ((handler_t)0x1FFF0000u) // expect: misra/11.1

void tick(void);
int compare(int a, int b);
void keep(void *context);

handler_t other_signature(void) { return (handler_t)compare; } // expect: misra/11.1
handler_t by_macro(void) { return AS_HANDLER(compare); } // expect: misra/11.1
uint32_t to_number(void) { return (uint32_t)tick; } // expect: misra/11.1
handler_t from_void(void *raw) { return (handler_t)raw; } // expect: misra/11.1
void as_argument(void) { keep(tick); } // expect: misra/11.1
void into_member(struct driver *driver) { driver->context = driver->on_done; } // expect: misra/11.1
struct driver in_initializer = {compare, NULL}; // expect: misra/11.1
void boot(void) { BOOT_ROM(); }

handler_t same_type(void) { return (handler_t)tick; }
handler_function *other_name(handler_t handler) { return handler; }
handler_t none(void) { return NULL; }
handler_t cast_none(void) { return (handler_t)0; }
void discarded(handler_t handler) { (void)handler; }
int tested(handler_t handler) { return handler != NULL && handler; }
