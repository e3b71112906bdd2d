// args: --target x86_64-linux
#if BUILD_IS_LITTLE == 1
#define HASH_LITTLE_ENDIAN 1
#else
#define HASH_LITTLE_ENDIAN 0
#endif

#if HASH_LITTLE_ENDIAN != 1
#error "tell us the byte order"
#endif

#define WORD_SIZEOF_LONG __SIZEOF_LONG__
#if WORD_SIZEOF_LONG != 4
#error "long must have 32 bits" // expect: portability/static-assert
#endif
