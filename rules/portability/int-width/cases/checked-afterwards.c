// args: --target x86_64-linux --target i386-linux
#include <stdint.h>

void seek(long offset);

int seek_checked(uint64_t wanted) {
    long offset = wanted;
    if (offset < 0 || (uint64_t)offset != wanted) return -1;
    seek(offset);
    return 0;
}

void seek_unchecked(uint64_t wanted) {
    long offset = wanted; // expect: portability/int-width on i386-linux
    seek(offset);
}
