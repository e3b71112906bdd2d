/* No guard: each inclusion looks at NDEBUG afresh. */
#undef assert
#ifdef NDEBUG
#define assert(...) ((void)0)
#else
#define assert(...) ((__VA_ARGS__) ? (void)0 : __builtin_trap())
#endif
#if !defined __cplusplus && !defined static_assert && __STDC_VERSION__ >= 201112L
#define static_assert _Static_assert
#endif
