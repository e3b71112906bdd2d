// args: --target cortex-m4
#include <stdint.h>
#include <stdio.h>
void skips_a_register(uint64_t uptime) { printf("%lu", uptime & 0xFF); } // expect: portability/variadic as error
