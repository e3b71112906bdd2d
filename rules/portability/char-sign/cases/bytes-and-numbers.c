// args: --target x86_64-linux --target cortex-m4
#include <stdint.h>
#include <stdio.h>

extern const uint8_t classes[256];

unsigned length_of(const char *frame) { return (unsigned char)frame[0] << 8 | frame[1]; } // expect: portability/char-sign on x86_64-linux
int16_t reading(const char *frame) { return frame[0] << 8 | (frame[1] & 0xFF); }
unsigned in_steps(const char *frame) {
    unsigned word = (unsigned char)frame[0] << 8;
    word |= frame[1]; // expect: portability/char-sign on x86_64-linux
    return word;
}
int lower(char c) { return c | 0x20; }

int class_of(char c) { return classes[c]; } // expect: portability/char-sign on x86_64-linux
int class_of_ascii(char c) { return c >= ' ' ? classes[c] : 0; }

void dump(const char *frame) {
    printf("%02x", frame[0]); // expect: portability/char-sign on x86_64-linux
    printf("%02x %02hhx %c %d", (uint8_t)frame[0], frame[0], frame[0], frame[0]);
}

char next_or_none(const char *queue, int count) { return count ? queue[0] : -1; } // expect: portability/char-sign on cortex-m4
int stepped(int position, int is_back) {
    char step = 1;
    if (is_back) step = -1; // expect: portability/char-sign on cortex-m4
    return position + step;
}
void fill(char *out) { out[0] = -1; }

int peek(const char *queue, int count) {
    if (count == 0) return -1;
    return queue[0]; // expect: portability/char-sign on x86_64-linux as warning
}
int take(const char **cursor, const char *end) { return *cursor < end ? *(*cursor)++ : -1; } // expect: portability/char-sign on x86_64-linux
int peek_byte(const char *queue, int count) { return count ? (unsigned char)queue[0] : -1; }
int first_of(const char *text) { return text[0]; }
static const char digits[] = "0123456789abcdef";
int digit_for(unsigned value) { return value < 16 ? digits[value] : -1; }
