// args: --misra 2023
#include <stdint.h>

uint8_t *first = 0; // expect: misra/11.9
uint8_t *second = 0; // expect: misra/11.9
