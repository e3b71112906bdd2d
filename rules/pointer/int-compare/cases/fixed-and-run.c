// args: --target x86_64-linux
#include <stdio.h>

static char *next(void) { static char *p = (char *)0x100; return p += 0x100; }

int main(void) {
    char *p = (char *)0x1000;
    int limit = -1;
    printf("%d\n", p + 1 > 0x1000); // expect: pointer/int-compare // fix: safe
    printf("%d\n", (p - 1) >= 0x1000); // expect: pointer/int-compare // fix: safe
    printf("%d\n", p < limit); // expect: pointer/int-compare // fix: safe
    printf("%d\n", next() == 0x200); // expect: pointer/int-compare // fix: safe
    printf("%d\n", (next()) > 0); // expect: pointer/int-compare // fix: safe
    return 0;
}
