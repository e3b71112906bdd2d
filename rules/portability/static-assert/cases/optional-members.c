// args: --target cortex-m4
#include <stddef.h>

struct frame {
    void *previous;
#ifdef WITH_COMPILER
    void *arguments;
#endif
    void *limit;
};
struct plain { void *previous, *limit; };

_Static_assert(offsetof(struct frame, limit) == 8, "generated code reads it");
_Static_assert(offsetof(struct plain, limit) == 8, "generated code reads it"); // expect: portability/static-assert
