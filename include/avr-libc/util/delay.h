#ifndef __CASTWISE_UTIL_DELAY_H
#define __CASTWISE_UTIL_DELAY_H
#include <stdint.h>
void _delay_ms(double);
void _delay_us(double);
#endif
