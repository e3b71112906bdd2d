// args: --target avr --target cortex-m4 --target x86_64-linux
#include <assert.h>
#include <stddef.h>
#include <stdint.h>
#define CHECK(name, holds) typedef char name[(holds) ? 1 : -1]
#define SLOTS 6
struct frame { uint8_t kind; uint32_t length; };

_Static_assert(sizeof(long) == 4, "a word"); // expect: portability/static-assert on x86_64-linux
static_assert(offsetof(struct frame, length) == 4, "padded"); // expect: portability/static-assert on avr
CHECK(pointer_fits, sizeof(void *) <= sizeof(uint32_t)); // expect: portability/static-assert on x86_64-linux
_Static_assert((SLOTS & (SLOTS - 1)) == 0, "a power of two"); // expect: portability/static-assert
void local(void) { _Static_assert((char)-1 < 0, "signed"); } // expect: portability/static-assert on cortex-m4
struct inner { int a; _Static_assert(sizeof(int) == 4, "wide"); }; // expect: portability/static-assert on avr

_Static_assert(sizeof(uint32_t) == 4, "always");
_Static_assert(UNSEEN_LIMIT > 4, "from the build");
#if defined(BOARD_A)
#else
_Static_assert(0, "choose a board");
#endif
