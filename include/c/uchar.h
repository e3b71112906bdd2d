#ifndef __CASTWISE_UCHAR_H
#define __CASTWISE_UCHAR_H
#include <wchar.h>
#ifndef __cplusplus
typedef __castwise_char16_t char16_t;
typedef __castwise_char32_t char32_t;
#endif
size_t mbrtoc16(char16_t *, const char *, size_t, mbstate_t *);
size_t mbrtoc32(char32_t *, const char *, size_t, mbstate_t *);
size_t c16rtomb(char *, char16_t, mbstate_t *);
size_t c32rtomb(char *, char32_t, mbstate_t *);
#endif
