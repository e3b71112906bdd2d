// args: --target avr --target powerpc --target x86_64-linux
#ifndef DIRECTIVES_GUARD
#define DIRECTIVES_GUARD
#include <limits.h>
#include <stdint.h>
#define WORD_BYTES __SIZEOF_POINTER__

#if UINT_MAX < 0xFFFFFFFF
#error int is too small // expect: portability/static-assert on avr
#endif

#if WORD_BYTES == 4
#elif UINTPTR_MAX == UINT64_MAX
#else
#error "no such word" // expect: portability/static-assert on avr
#endif

#if defined(__BYTE_ORDER__) && __BYTE_ORDER__ != __ORDER_LITTLE_ENDIAN__
#error "little-endian only" // expect: portability/static-assert on powerpc
#endif

#if OUR_BYTE_ORDER == OUR_BIG_ENDIAN
#error "both are undefined"
#endif

#if INT_MAX < 0x7FFFFFFF && !defined(ALLOW_SMALL_INT)
#error "the build may allow it"
#endif

#ifndef WORD_TYPE
#if ULONG_MAX != 0xFFFFFFFF
#error "the build may name a type"
#endif
#endif

#ifndef __arm__
#error "for another CPU"
#endif
#endif
