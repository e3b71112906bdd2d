// args: --target cortex-m4
#include <stdint.h>
#define htobe16(value) ((uint16_t)(value))
#include <endian.h>

_Static_assert(sizeof(uint16_t) == 2, "the library's prototype does not redeclare the type");
_Static_assert(sizeof(uint16_t) == 4, "and the type is still known"); // expect: portability/static-assert
