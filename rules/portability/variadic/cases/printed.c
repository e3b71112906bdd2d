// args: --target avr --target cortex-m4 --target x86_64-linux
#include <inttypes.h>
#include <stdio.h>
#define TRACE(...) printf(__VA_ARGS__)
struct flags { unsigned long mode : 3; };

void wider(uint64_t uptime) { printf("%lu %d", uptime, 1); } // expect: portability/variadic on avr,cortex-m4 as error
void half(uint32_t count) { TRACE("%5u of them", count); } // expect: portability/variadic on avr // fix: safe
void narrower(uint32_t count) { printf("%lu", count); } // expect: portability/variadic on x86_64-linux as error
void address(const void *at) { printf("%x", at); } // expect: portability/variadic on x86_64-linux as warning
void size(char *out, size_t bytes) { snprintf(out, 9, "%u", bytes); } // expect: portability/variadic on x86_64-linux as warning
void small_size(void) { printf("%d", sizeof(long)); } // expect: portability/variadic on x86_64-linux as note
void as_integer(float volts) { printf("%ld", volts); } // expect: portability/variadic on avr,cortex-m4,x86_64-linux // fix: none
void as_floating(long millis) { printf("%.1f", millis); } // expect: portability/variadic on avr,cortex-m4,x86_64-linux
void as_string(char letter) { printf("%s", letter); } // expect: portability/variadic on avr,cortex-m4,x86_64-linux
void precision(long length, const char *text) { printf("%.*s", length, text); } // expect: portability/variadic on avr,x86_64-linux
void too_few(int first) { printf("%d %d", first); } // expect: portability/variadic
void by_constant(long value) { static const char format[] = "%d"; printf(format, value); } // expect: portability/variadic on avr,x86_64-linux

void right(uint32_t count, size_t bytes, const void *at) { printf("%" PRIu32 " %zu %p 100%%", count, bytes, at); }
void promoted(uint8_t byte, short half, float volts, struct flags flags) { printf("%c %hd %f %d", byte, half, volts, flags.mode); }
void starred(int width, const char *text) { printf("%*.*s", width, width, text); }
void unknown_format(const char *format, long value) { printf(format, value); }
void own_directive(long value) { printf("%q! %d", value); }
void cut_off(long value) { if (sizeof value == sizeof(int)) printf("%d", value); }
