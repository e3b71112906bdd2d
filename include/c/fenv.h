#ifndef __CASTWISE_FENV_H
#define __CASTWISE_FENV_H
#include <castwise/core.h>
typedef struct { __CASTWISE_OPAQUE } fenv_t;
int feclearexcept(int);
int feraiseexcept(int);
int fetestexcept(int);
int fegetround(void);
int fesetround(int);
int fegetenv(fenv_t *);
int fesetenv(const fenv_t *);
#endif
