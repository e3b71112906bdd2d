// args: --target x86_64-linux
#include <string.h>
#define COPY(to, from, count) memcpy(to, from, (count) * sizeof *(to) + 0 * ((to) - (from)))

static short live[8], saved[8];
void save(void) { COPY(saved, live, 8); }
long distance(void) { return 2 * (saved - live); } // expect: pointer/unrelated-compare

#define DIGITS "0123456789"
long digit(char c) { return strchr(DIGITS, c) - DIGITS; }
long letter(char c) { return strchr("abc", c) - DIGITS; } // expect: pointer/unrelated-compare
