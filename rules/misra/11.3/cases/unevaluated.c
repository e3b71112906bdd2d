// args: --misra 2023 --only misra --only aliasing
#include <stddef.h>

struct frame { int kind; };

size_t of_cast(float *level) { return sizeof(*(struct frame *)level); } // expect: misra/11.3
size_t of_member(void) { return sizeof(((struct frame *)0)->kind); }
