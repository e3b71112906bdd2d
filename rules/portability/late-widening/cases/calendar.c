// args: --target cortex-m4
#include <stdint.h>
#include <time.h>

uint64_t day_digits(const struct tm *now) { return (now->tm_mday / 10) << 28 | (now->tm_mday % 10) << 24; }
uint64_t month(const struct tm *now) { return (now->tm_mon + 1) << 21; }
uint64_t day_too_high(const struct tm *now) { return now->tm_mday << 28; } // expect: portability/late-widening
uint64_t year(const struct tm *now) { return now->tm_year << 25; } // expect: portability/late-widening
uint64_t first_week(const struct tm *now) { return now->tm_mday >= 0 && now->tm_mday < 8 ? now->tm_mday << 28 : 0; }
