// args: --target cortex-m0
#include <stdint.h>

enum gear { PARK, DRIVE, REVERSE };
static const enum gear order[] = {PARK, DRIVE, REVERSE, PARK};

unsigned as_ints(void) { return sizeof order / sizeof(int); } // expect: enum/size-assumption
unsigned as_elements(void) { return sizeof order / sizeof order[0]; }
unsigned as_bytes(void) { return sizeof order / sizeof(uint8_t); }
