// args: --target cortex-m4 --misra 2023
#include <stdbool.h>
#include <stdint.h>

typedef enum { MODE_OFF, MODE_ON } mode_t;
enum { TABLE_ADDRESS = 0x2000 };
struct pin { mode_t mode; };
#define IS_SET(p) ((bool)(p))

int *from_enum(struct pin *pin) { return (int *)pin->mode; } // expect: misra/11.7
int *from_enumerator(void) { return (int *)MODE_ON; } // expect: misra/11.7
mode_t to_enum(int *entry) { return (mode_t)entry; } // expect: misra/11.7
bool by_macro(int *entry) { return IS_SET(entry); } // expect: misra/11.7
char to_character(int *entry) { return (char)entry; } // expect: misra/11.7
int *from_character(void) { return (int *)'a'; } // expect: misra/11.7
int *from_comparison(int a) { return (int *)(a < 3); } // expect: misra/11.7

uint8_t small_integer(int *entry) { return (uint8_t)entry; }
int *unnamed_enum(void) { return (int *)TABLE_ADDRESS; }
bool implicit(int *entry) { return entry; }
bool from_void(void *raw) { return (bool)raw; }
