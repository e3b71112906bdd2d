// args: --target x86_64-linux
#include "vendor_types.h"

static float level;
int stored(VOID) { return keep((VOID *)&level) + *(int *)&level; } // expect: aliasing/type-pun
