#ifndef __CASTWISE_AVR_INTERRUPT_H
#define __CASTWISE_AVR_INTERRUPT_H
#define ISR(vector, ...) void vector(void)
#define SIGNAL(vector) void vector(void)
#define EMPTY_INTERRUPT(vector) void vector(void) {}
#define sei() ((void)0)
#define cli() ((void)0)
#endif
