#include "vendor.h"

void *unknown_call(void) { return vendor_alloc(4); }
void *unknown_constant(void) { return (int)VENDOR_NULL; }
vendor_handle_t unknown_type(char *p) { return p; }
vendor_t *unknown_pointee(int n) { return n; } // expect: pointer/implicit-int
