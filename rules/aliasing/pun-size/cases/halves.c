// args: --target cortex-m0
#include <string.h>

double with_halves_swapped(double value) {
    char *bytes = (char *)&value, half[4];
    memcpy(half, bytes, 4);
    memcpy(bytes, bytes + 4, 4);
    memcpy(bytes + 4, half, 4);
    return value;
}

void put_half(char *out, double value) { memcpy(out, &value, 4); } // expect: aliasing/pun-size
