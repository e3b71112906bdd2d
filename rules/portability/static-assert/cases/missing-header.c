// args: --target cortex-m4
#include "vendor_config.h"
#ifndef ENDPOINTS
#define ENDPOINTS 0
#endif
struct device { vendor_handle handle; };

_Static_assert(ENDPOINTS > 0, "the missing header sets it");
#ifdef WITH_FILES
#define ROOM 64
#else
#define ROOM 1
#endif
#ifndef CHECK
#define CHECK(condition) _Static_assert(condition, #condition)
#endif
CHECK(ROOM >= sizeof(long));
CHECK(sizeof(short) == 4); // expect: portability/static-assert
_Static_assert(sizeof(struct device) == 3, "its type is unknown");
_Static_assert(sizeof(long) == 8, "no header changes this"); // expect: portability/static-assert
