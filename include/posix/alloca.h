#ifndef __CASTWISE_ALLOCA_H
#define __CASTWISE_ALLOCA_H
#include <castwise/core.h>
void *alloca(size_t);
#endif
