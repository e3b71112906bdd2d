// args: --target x86_64-windows --target x86_64-linux
#include <stdint.h>

void position(long *into);
int64_t where(void) { int64_t at; position((long *)&at); return at; } // expect: portability/byte-order as error on x86_64-windows
int64_t cleared_first(void) { int64_t at = 0; position((long *)&at); return at; }
