#ifndef __CASTWISE_UTIL_ATOMIC_H
#define __CASTWISE_UTIL_ATOMIC_H
#define ATOMIC_BLOCK(restore) for (int __once = 1; __once; __once = 0)
#define NONATOMIC_BLOCK ATOMIC_BLOCK
#endif
