// args: --target avr
#include <string.h>
enum mode { OFF, ON } mode, modes[2];

void clear(void) { memset(&mode, 0, 4); } // expect: enum/size-assumption on avr
void clear_both(void) { memset(modes, 0, 4); }
