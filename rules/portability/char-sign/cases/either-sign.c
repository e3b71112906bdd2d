// args: --target cortex-m4 --target x86_64-linux
#include <stdint.h>
#include <stdio.h>
#define START 0xA5
typedef char byte;
struct reply { char status; };
char poll_key(void);

int end(void) { char c; return (c = getchar()) != EOF; } // expect: portability/char-sign on cortex-m4 // fix: unsafe
int failed(const struct reply *r) { return r->status < 0; } // expect: portability/char-sign on cortex-m4 // fix: safe
int mirrored(void) { return -2 == poll_key(); } // expect: portability/char-sign on cortex-m4 // fix: safe
int start(const byte *frame) { return frame[0] == START; } // expect: portability/char-sign on x86_64-linux // fix: safe
int unsigned_constant(char c) { return c == 0xA5u; } // expect: portability/char-sign on x86_64-linux
int high(char c) { return c > 127; } // expect: portability/char-sign on x86_64-linux
int lead_byte(char c) { return c >= 0xC0 && c <= 0xDF; } // expect: portability/char-sign on x86_64-linux
int copied(const char *s) { int c = *s; return c == 0xEF; } // expect: portability/char-sign on x86_64-linux

int kind(char c) {
    switch (c) {
    case 'a': return 1;
    case EOF: return 2; // expect: portability/char-sign on cortex-m4
    case 0xFE: return 3; // expect: portability/char-sign on x86_64-linux
    default: return 0;
    }
}

int explicit_sign(signed char s, unsigned char u, int8_t i) { return s < 0 || u == 0xFF || i == -1; }
int cast(char c) { return (unsigned char)c == 0xFF || (signed char)c < 0 || (c & 0xFF) == 0xFE; }
int follows_the_sign(char c) { return c == '\xFF' || c == (char)0x80; }
int both_bounds(char c) { return c >= 0 && c < 128; }
int outside(char c) { return c < ' ' || c > 127; }
int in_two_steps(char c) { if (c < 0) return 0; if (c > 127) return 0; return 1; }
int both_signs(char c) { return c == -1 || c == 255; }
int by_hand(char c) { return c < 0 ? c + 256 : c; }
int compared_as_unsigned(char c) { return c >= 0x80u; }
int probe(void) { return (char)-1 < 0; }
int reread(const char *s) { int c = *s; if (c == '-') c = getchar(); return c == EOF; }
int from_unsigned(const char *s) { unsigned char c = *s; return c == 0xEF; }
