#ifndef __CASTWISE_SYS_SELECT_H
#define __CASTWISE_SYS_SELECT_H
#include <castwise/time-types.h>
struct timeval { time_t tv_sec; suseconds_t tv_usec; };
typedef struct __castwise_fd_set { __CASTWISE_OPAQUE } fd_set;
#define FD_SETSIZE 1024
void FD_ZERO(fd_set *);
void FD_SET(int, fd_set *);
void FD_CLR(int, fd_set *);
int FD_ISSET(int, const fd_set *);
int select(int, fd_set *, fd_set *, fd_set *, struct timeval *);
#endif
