#ifndef __CASTWISE_CASTWISE_TIME_TYPES_H
#define __CASTWISE_CASTWISE_TIME_TYPES_H
#include <castwise/core.h>
typedef __castwise_time_t time_t;
typedef __castwise_suseconds_t suseconds_t;
struct timespec { time_t tv_sec; long tv_nsec; };
#endif
