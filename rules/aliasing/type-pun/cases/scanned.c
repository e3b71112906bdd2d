// args: --target x86_64-linux
#include <stdint.h>
#include <stdio.h>

uint16_t port_in(const char *text) {
    uint16_t port = 0;
    sscanf(text, "%u", (unsigned *)&port); // expect: aliasing/type-pun
    return port;
}

int level_in(const char *text) {
    int level = 0;
    sscanf(text, "%x", (unsigned *)&level);
    return level;
}

void show(float *level) { printf("%p", (unsigned *)level); }
