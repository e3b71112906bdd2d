// args: --misra 2023
#include <stdint.h>
#include <stddef.h>

uint8_t *first = NULL; // expect: misra/11.9
uint8_t *second = NULL; // expect: misra/11.9
