// args: --target x86_64-linux
#include <cstring>

union Word { unsigned char bytes[4]; unsigned value; };

unsigned copied(const void *in) {
    Word word;
    std::memcpy(word.bytes, in, sizeof word.bytes);
    return word.value;
}

unsigned stored(const unsigned char *in) {
    Word word;
    for (int i = 0; i < 3; i++) word.bytes[i] = in[i];
    word.bytes[3] = 0;
    return word.value; // expect: aliasing/inactive-union-member
}
