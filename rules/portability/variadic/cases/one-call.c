// args: --target avr
#include <inttypes.h>
#include <stdio.h>
#define UNIT "ms"

void show(uint32_t low, uint32_t high, uint32_t count) {
    printf("%u to %u, %u times\n",
           low, // expect: portability/variadic; fix: safe
           high, // also: portability/variadic
           count); // also: portability/variadic
}

void twice(uint16_t size) { printf("%d" PRIu16 "\n", size); } // expect: portability/variadic as warning
void once(uint16_t size) { printf("%" PRIu16 "%d" UNIT "%%" "d", size, 1); }
void make_format(char *format, int digits) { sprintf(format, "%%0%d" PRIu16, digits); }
