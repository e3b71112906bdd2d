// args: --target x86_64-linux --only pointer --only portability
#ifdef HAVE_CONFIG_H
#include "config.h"
#endif
#include <arpa/inet.h>
#include <stdint.h>

#if SIZEOF_VOID_P == 8
typedef uint64_t address_t;
typedef uint16_t port_t;
#else
typedef uint32_t address_t;
typedef uint32_t port_t;
#endif

address_t address_of(void *object) { return (address_t)object; }
void *object_at(address_t address) { return (void *)address; }
address_t top_half(address_t address) { return address >> 32; }
uint64_t page_base(address_t page) { return page << 12; }
uint16_t on_the_wire(port_t value) { return htons(value); }

uint32_t always_narrow(void *object) { return (uint32_t)object; } // expect: pointer/truncation
