// args: --target x86_64-linux --target avr
#include <stddef.h>
#include <stdint.h>

#define RAM_END 0x08FF
#define IN_RAM(p) ((p) <= RAM_END)
typedef uint8_t *cursor_t;
struct ring { cursor_t head; size_t size; };
enum { NO_HANDLE = -1, NONE = 0 };
void *open_port(void);
int is_ready(void);

int through_typedef(cursor_t p) { return p > RAM_END; } // expect: pointer/int-compare as error // fix: safe
int reversed(void *p) { return 0xFF == p; } // expect: pointer/int-compare // fix: safe
int by_macro(cursor_t p) { return IN_RAM(p); } // expect: pointer/int-compare
int members(struct ring *r) { return r->head >= r->size; } // expect: pointer/int-compare // fix: safe
int from_helper(void) { return open_port() == NO_HANDLE; } // expect: pointer/int-compare // fix: safe
int function_not_called(void) { return is_ready == 1; } // expect: pointer/int-compare
int zero_in_a_variable(char *p) { const int zero = 0; return p == zero; } // expect: pointer/int-compare
int missing_star(const char *s) { return s == 'a'; } // expect: pointer/int-compare as error // fix: unsafe

int positive(char *p) { return p > 0; } // expect: pointer/int-compare as error // fix: safe
int not_above_null(char *p) { return NULL >= p; } // expect: pointer/int-compare // fix: safe
int negative(char *p) { return p < 0; } // expect: pointer/int-compare // fix: unsafe
int at_end(const char *s) { return s == '\0'; } // expect: pointer/int-compare as warning // fix: unsafe
int no_ring(struct ring *r) { return '\0' != r; } // expect: pointer/int-compare as warning // fix: safe

int null_tests(char *p) { return p == 0 || p != NULL || 0L == p || p == NONE || p == (char *)0; }
int as_integer(char *p) { return (uintptr_t)p > RAM_END; }
int sentinel(void *p) { return p == (void *)-1; }
int distance(char *a, char *b) { return b - a > 0 && a < b && *a == '\0'; }
