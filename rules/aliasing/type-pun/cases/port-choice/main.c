// args: --target cortex-m0
#include <stdint.h>
#if defined(BOARD_FIRST)
#include "ports/first.h"
#elif defined(BOARD_SECOND)
#include "ports/second.h"
#else
#include "ports/generic.h"
#endif
typedef int own_i32;
void measure(int32_t *result);
void by_port(void) { port_i32 count; measure((int32_t *)&count); }
void by_own(void) { own_i32 count; measure((int32_t *)&count); } // expect: aliasing/type-pun

struct instant { int64_t seconds; };
void read_clock(struct instant *now);
void on_first_board(void) { port_time now; read_clock(&now); }
uint32_t on_second_board(port_time ticks) { return ticks; }
