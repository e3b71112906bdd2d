#ifndef __CASTWISE_SYS_CDEFS_H
#define __CASTWISE_SYS_CDEFS_H
#include <features.h>
#ifdef __cplusplus
#define __BEGIN_DECLS extern "C" {
#define __END_DECLS }
#else
#define __BEGIN_DECLS
#define __END_DECLS
#endif
#define __THROW
#ifndef __CONCAT
#ifdef __NEWLIB__
/* Unlike glibc's, it expands its arguments first. */
#define __castwise_paste(a, b) a ## b
#define __CONCAT(a, b) __castwise_paste(a, b)
#else
#define __CONCAT(a, b) a ## b
#endif
#endif
#define __STRING(x) #x
#ifdef __NEWLIB__
#define __XSTRING(x) __STRING(x)
#define __printflike(format, first)
#define __aligned(bytes) __attribute__((__aligned__(bytes)))
#define __packed __attribute__((__packed__))
#define __section(name) __attribute__((__section__(name)))
#define __unused __attribute__((__unused__))
#define __used __attribute__((__used__))
#endif
#endif
