// args: --target x86_64-linux --only pointer --only portability
#ifdef HAVE_CONFIG_H
#include "config.h"
#endif
#include <arpa/inet.h>
#include <stdint.h>

#if SIZEOF_VOID_P == 8
typedef uint64_t address_t;
typedef uint16_t port_t;
typedef unsigned int u32;
#else
typedef uint32_t address_t;
typedef uint32_t port_t;
typedef uint32_t u32;
#endif

address_t address_of(void *object) { return (address_t)object; }
void *object_at(address_t address) { return (void *)address; }
address_t top_half(address_t address) { return address >> 32; }
uint64_t page_base(address_t page) { return page << 12; }
uint16_t on_the_wire(port_t value) { return htons(value); }

u32 always_narrow(void *object) { return (u32)object; } // expect: pointer/truncation
