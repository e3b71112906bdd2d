// args: --target cortex-m4
#include "vendor_config.h"
#ifndef ENDPOINTS
#define ENDPOINTS 0
#endif
struct device { vendor_handle handle; };

_Static_assert(ENDPOINTS > 0, "the missing header sets it");
_Static_assert(sizeof(struct device) == 3, "its type is unknown");
_Static_assert(sizeof(long) == 8, "no header changes this"); // expect: portability/static-assert
