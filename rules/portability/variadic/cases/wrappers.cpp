// args: --target cortex-m4
#include <cstdarg>
#include <cstdint>
#include <cstdio>

void trace(int level, const char *format, ...) __attribute__((format(printf, 2, 3)));
void unmarked(const char *format, ...);

struct Console {
    __attribute__((__format__(__printf__, 2, 3))) void say(const char *format, ...);
};

static void emit(const char *text, va_list values) { std::vprintf(text, values); }
static void complain(int code, const char *text, ...) {
    va_list values;
    va_start(values, text);
    emit(text, values);
    va_end(values);
}

void all(Console &console, std::int64_t stamp) {
    trace(1, "%d", stamp); // expect: portability/variadic
    console.say("%d", stamp); // expect: portability/variadic
    complain(1, "%d", stamp); // expect: portability/variadic
    std::printf("%d", stamp); // expect: portability/variadic
    unmarked("%d", stamp); // expect: portability/variadic
    console.say("%lld", stamp);
}
