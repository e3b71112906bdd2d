// args: --target cortex-m4
#include <stdarg.h>
#include <stdint.h>
#include <stdio.h>

static int to_console(int level, const char *format, va_list rest) { return level > 0 ? vprintf(format, rest) : 0; }
static int (*sink)(int, const char *, va_list) = to_console;

static void note(const char *format, ...) {
    va_list rest;
    va_start(rest, format);
    sink(1, format, rest);
    va_end(rest);
}

void show(uint8_t digit, uint64_t missed) {
    note("%02x (%c)", digit); // expect: portability/variadic as error
    note("%d missed", missed); // expect: portability/variadic as error
    note("%02x (%c)", digit, digit);
}
