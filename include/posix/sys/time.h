#ifndef __CASTWISE_SYS_TIME_H
#define __CASTWISE_SYS_TIME_H
#include <sys/select.h>
/* As newlib's does. */
#ifndef __GLIBC__
#include <time.h>
#endif
struct timezone { int tz_minuteswest, tz_dsttime; };
int gettimeofday(struct timeval *, void *);
int utimes(const char *, const struct timeval *);
#endif
