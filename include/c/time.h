#ifndef __CASTWISE_TIME_H
#define __CASTWISE_TIME_H
#include <castwise/time-types.h>
typedef __castwise_clock_t clock_t;
typedef __castwise_clockid_t clockid_t;
#ifdef __castwise_CLOCKS_PER_SEC
#define CLOCKS_PER_SEC __castwise_CLOCKS_PER_SEC
#endif
#define TIME_UTC 1
#ifdef __unix__
#define CLOCK_REALTIME 0
#define CLOCK_MONOTONIC 1
#endif
struct tm {
#ifdef __AVR__
  signed char tm_sec, tm_min, tm_hour, tm_mday, tm_wday, tm_mon;
  int tm_year, tm_yday, tm_isdst;
#else
  int tm_sec, tm_min, tm_hour, tm_mday, tm_mon, tm_year, tm_wday, tm_yday, tm_isdst;
#endif
#ifdef __GLIBC__
  long tm_gmtoff;
  const char *tm_zone;
#endif
};
clock_t clock(void);
time_t time(time_t *);
time_t mktime(struct tm *);
double difftime(time_t, time_t);
struct tm *gmtime(const time_t *);
struct tm *localtime(const time_t *);
struct tm *gmtime_r(const time_t *, struct tm *);
struct tm *localtime_r(const time_t *, struct tm *);
char *asctime(const struct tm *);
char *ctime(const time_t *);
size_t strftime(char *, size_t, const char *, const struct tm *);
int timespec_get(struct timespec *, int);
int clock_gettime(clockid_t, struct timespec *);
int nanosleep(const struct timespec *, struct timespec *);
#endif
