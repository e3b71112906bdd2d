#ifndef __CASTWISE_THREADS_H
#define __CASTWISE_THREADS_H
#include <time.h>
#if !defined __cplusplus && __STDC_VERSION__ <= 201710L
#define thread_local _Thread_local
#endif
typedef struct { __CASTWISE_OPAQUE } mtx_t;
typedef struct { __CASTWISE_OPAQUE } cnd_t;
typedef unsigned long thrd_t;
typedef int (*thrd_start_t)(void *);
enum { thrd_success, thrd_busy, thrd_error, thrd_nomem, thrd_timedout };
enum { mtx_plain, mtx_recursive, mtx_timed };
int thrd_create(thrd_t *, thrd_start_t, void *);
int thrd_join(thrd_t, int *);
int mtx_init(mtx_t *, int);
int mtx_lock(mtx_t *);
int mtx_unlock(mtx_t *);
void mtx_destroy(mtx_t *);
int cnd_init(cnd_t *);
int cnd_wait(cnd_t *, mtx_t *);
int cnd_signal(cnd_t *);
int cnd_broadcast(cnd_t *);
void cnd_destroy(cnd_t *);
#endif
