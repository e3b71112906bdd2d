#ifndef __CASTWISE_CASTWISE_CORE_H
#define __CASTWISE_CASTWISE_CORE_H
/* What nearly every header brings. castwise/target.h is written from the target's data. */
#include <castwise/target.h>
typedef __castwise_size_t size_t;
#undef NULL
#ifdef __cplusplus
#define NULL __null
#else
#define NULL ((void *)0)
#endif

/* Ends a struct whose members vary among C libraries. The length is never declared, so the layout counts as unknown. */
#define __CASTWISE_OPAQUE long __rest[__castwise_unknown_length];
#endif
