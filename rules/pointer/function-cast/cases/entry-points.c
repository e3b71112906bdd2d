// args: --target cortex-m4 --target cortex-m4-clang --target avr
#include <stdint.h>
typedef void (*entry_t)(void);
typedef void __attribute__((cmse_nonsecure_call)) (*non_secure_t)(void);
void start(void);

void even(void) { ((entry_t)0x4000)(); } // expect: pointer/function-cast on cortex-m4,cortex-m4-clang as error
void kept(void) { entry_t entry = (entry_t)0x4000; (*entry)(); } // expect: pointer/function-cast on cortex-m4,cortex-m4-clang as error
void restart(void) { ((entry_t)0)(); } // expect: pointer/function-cast on cortex-m4,cortex-m4-clang as error
void odd(void) { ((entry_t)(0x4000 | 1))(); }
void non_secure(void) { ((non_secure_t)0x4000)(); }
void optional(int is_wanted) { entry_t entry = (entry_t)0; if (is_wanted) entry = start; if (entry) entry(); }
int is_marker(entry_t entry) { return entry == (entry_t)2; }

_Alignas(4) uint8_t code[32];
void generated(void) { ((entry_t)(uintptr_t)code)(); } // expect: pointer/function-cast on cortex-m4,cortex-m4-clang as error
void generated_in_thumb(void) { ((entry_t)((uintptr_t)code | 1))(); }
