// flags: -Wno-implicit-function-declaration -Wno-int-conversion -Wno-deprecated-non-prototype
#include <stdbool.h>
#include <stdint.h>
#define APART __attribute__((noinline))
void *volatile high = (void *)0x100000000;

// works: a null pointer constant
APART int is_null(char *text) { return text == 0; }
int main(void) { return !is_null(0) || !is_null(1 - 1) || !is_null(0L); }

// works: a conversion to `bool`, of an address whose low half is zero
APART bool is_open(void *handle) { return handle; }
int main(void) { return !is_open(high); }

// missed: a call of a function with no prototype in sight, whose pointer comes back as an `int`
#ifdef UNSEEN
__asm__("find: movabs $0x100000000, %rax; ret");
#endif
int main(void) { void *found = find(); return found != high; }

// works: a call with more arguments than the function takes
APART int first();
int main(void) { return first(1, high) != 1; }
APART int first(a) int a; { return a; }
