// args: --target cortex-m4 --target cortex-m4-clang
#include <stdint.h>
extern uint32_t _data_start, _data_end, _bss_start[], _bss_end[];

void scalars(void) { for (uint32_t *at = &_data_start; at != &_data_end; at++) *at = 0; } // expect: pointer/unrelated-compare on cortex-m4-clang as warning
void ordered(void) { for (uint32_t *at = &_data_start; at < &_data_end; at++) *at = 0; }
void arrays(void) { for (uint32_t *at = _bss_start; at != _bss_end; at++) *at = 0; }
int is_at_end(uint32_t *at) { return at == &_data_end; }
