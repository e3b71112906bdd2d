// args: --target cortex-m4
#include <stdarg.h>
#include <stdint.h>
#include "sdk/log.h"

void put(long number);

// Its `%d` takes a `long long`, so it is no `printf`.
static void print_wide(const char *format, ...) {
    va_list rest;
    va_start(rest, format);
    for (; *format; format++)
        if (*format == 'd') put((long)va_arg(rest, long long));
    va_end(rest);
}

void show(void (*print)(const char *, ...), uint64_t uptime, uint64_t *out) {
    sdk_log(3, "up for %lu ms", uptime); // expect: portability/variadic
    print("%s: %u", "uptime", uptime); // expect: portability/variadic
    sdk_log(3, "up for %llu ms", uptime);
    sdk_scan("%u", out);
    sdk_query("a like '%d' and b = ?", uptime, uptime);
    print_wide("%d", uptime);
}
