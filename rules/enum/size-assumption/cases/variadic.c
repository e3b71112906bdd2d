// args: --target cortex-m4 --target x86_64-linux
#include <stdarg.h>
typedef enum { QUIET, LOUD } volume_t;
enum rate { SLOW = 1, FAST = 100000 };

volume_t next_volume(va_list options) { return va_arg(options, volume_t); } // expect: enum/size-assumption on cortex-m4 // fix: safe
volume_t promoted(va_list options) { return (volume_t)va_arg(options, int); }
enum rate next_rate(va_list options) { return va_arg(options, enum rate); }
