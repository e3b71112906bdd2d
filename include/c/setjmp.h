#ifndef __CASTWISE_SETJMP_H
#define __CASTWISE_SETJMP_H
#include <castwise/core.h>
typedef struct __castwise_jump { __CASTWISE_OPAQUE } jmp_buf[1], sigjmp_buf[1];
int setjmp(jmp_buf);
int sigsetjmp(sigjmp_buf, int);
__attribute__((__noreturn__)) void longjmp(jmp_buf, int);
__attribute__((__noreturn__)) void siglongjmp(sigjmp_buf, int);
#endif
