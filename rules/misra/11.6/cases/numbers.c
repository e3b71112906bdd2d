// args: --target pic32 --misra 2023
#include <stddef.h>
#include <stdint.h>

typedef void *handle_t;
struct event { const void *data; };
#define MARK_ADDRESS 0x9D007FF0u
#define INVALID_HANDLE ((handle_t)-1) // expect: misra/11.6
#define TO_ARGUMENT(n) ((void *)(n))
void flash_write(void *address, uint32_t word);

void constant(void) { flash_write((void *)MARK_ADDRESS, 1u); } // expect: misra/11.6 as error
void *by_macro(int n) { return TO_ARGUMENT(n); } // expect: misra/11.6
uintptr_t member(const struct event *event) { return (uintptr_t)event->data; } // expect: misra/11.6
_Bool truth(handle_t handle) { return (_Bool)handle; } // expect: misra/11.6
int is_valid(handle_t handle) { return handle != INVALID_HANDLE; }

void *none(void) { return (void *)0; }
void *folded_none(void) { return (void *)(1 - 1); }
uintptr_t null_as_number(void) { return (uintptr_t)NULL; }
void discarded(void *raw) { (void)raw; }
uintptr_t typed(uint8_t *bytes) { return (uintptr_t)bytes; }
