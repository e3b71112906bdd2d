// args: --target cortex-m4
#include <stdint.h>
#include "vendor_board.h"

uint64_t checked(unsigned pin) { return pin >= BOARD_PIN_COUNT ? 0 : 1u << pin; }
uint64_t from_below(unsigned pin) { return pin >= BOARD_FIRST_PIN ? 1u << pin : 0; } // expect: portability/late-widening
int64_t calibrated(const vendor_trim *trim) { return (int32_t)trim->gain << 4; }
