#include <arpa/inet.h>
#include <stdint.h>
#include <time.h>

uint32_t fraction(const struct timespec *now) { return htonl(now->tv_nsec); }
uint32_t in_microseconds(const struct timespec *now) { return htonl(now->tv_nsec / 1000); }

uint32_t seconds(const struct timespec *now) { return htonl(now->tv_sec); } // expect: portability/swap-width
uint16_t too_short(const struct timespec *now) { return htons(now->tv_nsec); } // expect: portability/swap-width
