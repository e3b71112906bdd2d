#include <stdint.h>
#include <string.h>
#define APART __attribute__((noinline))
#ifdef UNSEEN
// What a linker script does: one section of four words, and one that is empty.
__asm__(".data; .balign 8; _full_start: .long 1, 1, 1, 1; _full_end: _empty_start: _empty_end: .long 7; .text");
#endif

// works: `==` and `!=` between two objects
int first, second;
APART int is_same(int *a, int *b) { return a == b; }
int main(void) { return is_same(&first, &second) || &first == &second; }

// works: pointers into one object, one past its end, and of unknown origin
int words[4];
int *volatile somewhere = words + 1;
int main(void) { return !(words < words + 4) || !(somewhere < words + 4) || somewhere - words != 1; }

// works: two fixed addresses, and a register set against one
volatile uint32_t *volatile port = (volatile uint32_t *)0x40000010;
int main(void) { return !((char *)0x1000 < (char *)0x2000) || port - (volatile uint32_t *)0x40000000 != 4; }

// works: two equal strings
#define DIGITS "0123456789"
volatile char seven = '7';
int main(void) { return strchr(DIGITS, seven) - DIGITS != 7; }

// works: `0 * (to - from)`
int to[2], from[2];
int main(void) { return 0 * (to - from); }

// works: a section's ends as `extern` scalars, subtracted and walked with `<`
extern uint32_t _full_start, _full_end, _empty_start, _empty_end;
int main(void) {
    uint32_t sum = 0;
    for (uint32_t *at = &_full_start; at < &_full_end; at++) sum += *at;
    for (uint32_t *at = &_empty_start; at < &_empty_end; at++) sum += *at;
    return sum != 4 || &_full_end - &_full_start != 4;
}

// works: the same as `extern` arrays with no length
extern uint32_t _full_start[], _full_end[], _empty_start[], _empty_end[];
int main(void) {
    uint32_t sum = 0;
    for (uint32_t *at = _full_start; at < _full_end; at++) sum += *at;
    for (uint32_t *at = _empty_start; at < _empty_end; at++) sum += *at;
    return sum != 4 || _full_end - _full_start != 4;
}

// breaks: an empty section's ends as `extern` scalars, walked with `!=`
extern uint32_t _empty_start, _empty_end;
int main(void) {
    for (uint32_t *at = &_empty_start; at != &_empty_end; at++) if (*at == 7) return 1;
    return 0;
}

// works: the same as `extern` arrays with no length, compared with `==`
extern uint32_t _empty_start[], _empty_end[];
int main(void) { return !(_empty_start == _empty_end); }

// works: the same as arrays of no elements
extern uint32_t _empty_start[0], _empty_end[0];
int main(void) { return !(_empty_start == _empty_end) || _empty_start < _empty_end; }

// works: the same as integers
extern uint32_t _empty_start[], _empty_end[];
int main(void) { return (uintptr_t)_empty_end - (uintptr_t)_empty_start != 0; }
