// args: --target cortex-m4 --target x86_64-linux
#include <stdint.h>
enum __attribute__((packed)) packed { PACKED };
enum forced { FORCED, FORCED_32 = 0x7FFFFFFF };
enum half_forced { HALF, HALF_FORCE_16 = 0x7FFF };
enum plain { PLAIN };
_Static_assert(sizeof(enum plain) == 4, "false on cortex-m4");

struct __attribute__((packed)) frame {
    enum packed packed;
    enum forced forced;
    enum plain bits : 8;
    enum half_forced half; // expect: enum/wire-layout
    enum plain plain; // expect: enum/wire-layout
};
