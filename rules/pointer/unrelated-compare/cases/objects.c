// args: --target cortex-m4
#include <stddef.h>
#include <stdint.h>
#include <stdlib.h>

static char first[16], second[16];
struct pair { int a, b; };
#define RAM_END ((char *)0x20008000)
#define END_OF(array) ((array) + sizeof(array))

int ordered(void) { return first < second; } // expect: pointer/unrelated-compare as error // fix: safe
ptrdiff_t distance(void) { return second - first; } // expect: pointer/unrelated-compare // fix: unsafe
int locals(void) { int a, b; return &a < &b; } // expect: pointer/unrelated-compare
int grows_down(char *outer) { char inner; return &inner < outer; } // expect: pointer/unrelated-compare
int constant(char *address) { return address >= (char *)0x20008000; } // expect: pointer/unrelated-compare as warning // fix: safe
int by_macro(char *address) { return address >= RAM_END; } // expect: pointer/unrelated-compare as warning

void wrong_end(void) {
    for (char *at = first; at < END_OF(second); at++) *at = 0; // expect: pointer/unrelated-compare
}

ptrdiff_t moved(void) {
    char *old = malloc(8), *grown = realloc(old, 16);
    return grown - old; // expect: pointer/unrelated-compare
}

static size_t span(const char *from, const char *to) { return (size_t)(to - from); } // expect: pointer/unrelated-compare
size_t by_helper(void) { return span(first, second) + span(first, first + 4); }

void right_end(void) {
    for (char *at = first; at < END_OF(first); at++) *at = 0;
}

int in_either(int which) {
    char *start = which ? first : second, *at = start + 4;
    return at > start;
}

extern uint32_t _sdata, _edata;
extern char __heap_start[];
int members(struct pair *pair) { return &pair->a < &pair->b; }
int unknown(char *a, char *b) { return a < b; }
int in_first(char *address) { return address >= first && address < END_OF(first); }
int equal(void) { return first == second; }
int as_integers(void) { return (uintptr_t)first < (uintptr_t)second; }
ptrdiff_t data_words(void) { return &_edata - &_sdata; }
ptrdiff_t free_ram(void) { char top; return &top - __heap_start; }
ptrdiff_t heap_size(void) { return RAM_END - __heap_start; }
void clear_ram(void) { for (char *at = (char *)0x20000000; at < RAM_END; at++) *(volatile char *)at = 0; }
