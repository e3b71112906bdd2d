// args: --target cortex-m4 --misra 2012
#include <stddef.h>
#include <stdint.h>

typedef struct { volatile uint32_t data; } port_t;
struct dma { uint32_t source; };
enum slot { SLOT_A, SLOT_B };
enum { TABLE_ADDRESS = 0x2000 };

uint32_t to_integer(uint16_t *half) { return (uint32_t)half; } // expect: misra/11.4 as note
uintptr_t to_uintptr(uint16_t *half) { return (uintptr_t)half; } // expect: misra/11.4 // fix: none
port_t *from_integer(uint32_t address) { return (port_t *)address; } // expect: misra/11.4
void implicit(struct dma *dma, uint8_t *bytes) { dma->source = bytes; } // expect: misra/11.4
uint8_t *unnamed_enum(void) { return (uint8_t *)TABLE_ADDRESS; } // expect: misra/11.4

port_t *none(void) { return (port_t *)0; }
size_t offset(void) { return offsetof(struct dma, source); }
uint32_t from_void(void *raw) { return (uint32_t)raw; }
port_t *from_enum(enum slot slot) { return (port_t *)slot; }
_Bool is_set(port_t *port) { return port; }
