// args: --misra 2023
#include "vendor_sdk.h"

struct opaque;

char *perhaps_defined_there(struct vendor_device *device) { return (char *)device; }
char *declared_here(struct opaque *handle) { return (char *)handle; } // expect: misra/11.2
