#ifndef __CASTWISE_MALLOC_H
#define __CASTWISE_MALLOC_H
#include <alloca.h>
#include <stdlib.h>
void *memalign(size_t, size_t);
size_t malloc_usable_size(void *);
#endif
