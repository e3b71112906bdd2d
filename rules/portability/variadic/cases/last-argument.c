// args: --target avr
#include <stdint.h>
#include <stdio.h>
void unknown(uint32_t address) { printf("%X", address); } // expect: portability/variadic as warning
void small(uint32_t address) { printf("%X", address & 0xFFF); } // expect: portability/variadic as note
void large(void) { printf("%u", 115200); } // expect: portability/variadic as error
void moves_next(uint32_t address) { printf("%X %d", address & 0xFFF, 1); } // expect: portability/variadic as error
void too_narrow(int count) { printf("%ld", count); } // expect: portability/variadic as error
