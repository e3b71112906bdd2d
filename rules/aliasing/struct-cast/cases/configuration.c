// args: --target cortex-m4
#include "generated/settings.h"

struct device { int number; };
struct display {
#ifdef WITH_DEVICES
    struct device base;
#endif
    short width, height;
};
struct keypad {
    short rows;
#ifdef WITH_DEVICES
    short columns;
#endif
};
short width_of(struct device *device) { return ((struct display *)device)->width; }
short rows_of(struct device *device) { return ((struct keypad *)device)->rows; } // expect: aliasing/struct-cast

#ifdef WITH_SHARED_TIMERS
typedef struct device timer;
#else
typedef struct { long ticks; } timer;
#endif
long ticks_of(struct device *device) { return ((timer *)device)->ticks; }
