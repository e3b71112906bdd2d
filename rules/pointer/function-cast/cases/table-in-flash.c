// args: --target avr
#include <avr/pgmspace.h>

typedef void (*handler)(void);
extern const handler handlers[] PROGMEM;
void *context_of(int index);

void run(int index) { ((handler)pgm_read_ptr(&handlers[index]))(); }
void run_context(int index) { ((handler)context_of(index))(); } // expect: pointer/function-cast
