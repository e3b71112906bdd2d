// args: --target x86_64-linux
#include "private_access.h"

struct suite { int PRIVATE(id); const char *PRIVATE(name); };
const char *name_of(const struct suite *suite) { return suite->PRIVATE(name); }

extern int GLOBAL(count);
const char *label(void) { return GLOBAL(text); }
