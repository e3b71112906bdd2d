#ifndef __CASTWISE_SEMAPHORE_H
#define __CASTWISE_SEMAPHORE_H
#include <castwise/core.h>
typedef struct { __CASTWISE_OPAQUE } sem_t;
int sem_init(sem_t *, int, unsigned);
int sem_destroy(sem_t *);
int sem_wait(sem_t *);
int sem_trywait(sem_t *);
int sem_post(sem_t *);
#endif
