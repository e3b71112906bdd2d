#ifndef __CASTWISE_SYS_IOCTL_H
#define __CASTWISE_SYS_IOCTL_H
#include <sys/types.h>
int ioctl(int, unsigned long, ...);
#endif
