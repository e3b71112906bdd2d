// args: --target cortex-m0 --target x86_64-linux --only pointer/misaligned,aliasing,enum/size-assumption
#include <stdint.h>

static uint32_t words[4];
enum state { IDLE, BUSY };

void set_odd(void) { __atomic_store_n((uint32_t *)((char *)words + 1), 1, __ATOMIC_RELAXED); } // expect: pointer/misaligned on cortex-m0
int advance(enum state *state) { return __sync_fetch_and_add((int *)state, 1); } // expect: enum/size-assumption on cortex-m0 // expect: pointer/misaligned on cortex-m0

void set_second(void) { __atomic_store_n((uint32_t *)((char *)words + 4), 1, __ATOMIC_RELAXED); }
int swap_bits(float *level, uint32_t old, uint32_t bits) { return __sync_bool_compare_and_swap((uint32_t *)level, old, bits); }
int is_free(void) { return __atomic_always_lock_free(4, (uint32_t *)((char *)words + 1)); }
