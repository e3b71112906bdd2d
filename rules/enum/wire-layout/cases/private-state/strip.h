#include <stdint.h>

struct strip { uint8_t *state; uint8_t *frame; };
