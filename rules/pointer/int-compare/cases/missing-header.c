#include "vendor.h"

enum { CLOSED = VENDOR_CLOSED };
int unknown_constant(char *p) { return p == VENDOR_NULL || p == (int)VENDOR_NULL || p == CLOSED; }
int unknown_type(vendor_handle_t handle) { return handle > 0; }
int unknown_pointee(vendor_t *p) { return p == 4; } // expect: pointer/int-compare
