#ifndef __CASTWISE_CASTWISE_WCHAR_TYPE_H
#define __CASTWISE_CASTWISE_WCHAR_TYPE_H
#include <castwise/core.h>
#ifndef __cplusplus
typedef __castwise_wchar_t wchar_t;
#endif
#endif
