// args: --target x86_64-linux
#include "anchor.h"
struct state { int level; };
struct tables { short counts[4]; };

int level(void) { return applet_state[-1].level; }
int first_count(void) { return ((struct tables *)applet_state)->counts[0]; }
int of_current(void) { return ((struct tables *)current_state)->counts[0]; } // expect: aliasing/struct-cast
int of_clock(void) { return ((struct tables *)system_clock)->counts[0]; } // expect: aliasing/struct-cast
