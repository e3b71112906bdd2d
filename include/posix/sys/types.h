#ifndef __CASTWISE_SYS_TYPES_H
#define __CASTWISE_SYS_TYPES_H
#include <castwise/time-types.h>
typedef __castwise_ssize_t ssize_t;
typedef __castwise_off_t off_t;
typedef __castwise_pid_t pid_t;
typedef __castwise_uid_t uid_t;
typedef __castwise_gid_t gid_t;
typedef __castwise_mode_t mode_t;
typedef __castwise_dev_t dev_t;
typedef __castwise_ino_t ino_t;
typedef __castwise_nlink_t nlink_t;
typedef __castwise_blksize_t blksize_t;
typedef __castwise_blkcnt_t blkcnt_t;
typedef __castwise_clock_t clock_t;
typedef __castwise_clockid_t clockid_t;
typedef __castwise_useconds_t useconds_t;
#if defined __GLIBC__ || defined __NEWLIB__
typedef __castwise_int8_t int8_t;
typedef __castwise_int16_t int16_t;
typedef __castwise_int32_t int32_t;
typedef __castwise_int64_t int64_t;
typedef __castwise_uint8_t u_int8_t;
typedef __castwise_uint16_t u_int16_t;
typedef __castwise_uint32_t u_int32_t;
typedef __castwise_uint64_t u_int64_t;
#ifndef __STRICT_ANSI__
#include <endian.h>
#include <sys/select.h>
typedef unsigned char u_char;
typedef unsigned short u_short, ushort;
typedef unsigned int u_int, uint;
typedef unsigned long u_long, ulong;
typedef char *caddr_t;
#endif
#endif
#ifdef __GLIBC__
typedef __castwise_int64_t off64_t;
#endif
#endif
