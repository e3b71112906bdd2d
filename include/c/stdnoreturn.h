#ifndef __CASTWISE_STDNORETURN_H
#define __CASTWISE_STDNORETURN_H
#ifndef __cplusplus
#define noreturn _Noreturn
#endif
#endif
