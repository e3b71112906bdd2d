#ifndef __CASTWISE_STDATOMIC_H
#define __CASTWISE_STDATOMIC_H
#ifndef __cplusplus
#include <stddef.h>
#include <stdint.h>
typedef enum {
  memory_order_relaxed,
  memory_order_consume,
  memory_order_acquire,
  memory_order_release,
  memory_order_acq_rel,
  memory_order_seq_cst,
} memory_order;
typedef _Atomic _Bool atomic_bool;
typedef _Atomic char atomic_char;
typedef _Atomic signed char atomic_schar;
typedef _Atomic unsigned char atomic_uchar;
typedef _Atomic short atomic_short;
typedef _Atomic unsigned short atomic_ushort;
typedef _Atomic int atomic_int;
typedef _Atomic unsigned atomic_uint;
typedef _Atomic long atomic_long;
typedef _Atomic unsigned long atomic_ulong;
typedef _Atomic long long atomic_llong;
typedef _Atomic unsigned long long atomic_ullong;
typedef _Atomic size_t atomic_size_t;
typedef _Atomic ptrdiff_t atomic_ptrdiff_t;
typedef _Atomic int_least8_t atomic_int_least8_t;
typedef _Atomic uint_least8_t atomic_uint_least8_t;
typedef _Atomic int_least16_t atomic_int_least16_t;
typedef _Atomic uint_least16_t atomic_uint_least16_t;
typedef _Atomic int_least32_t atomic_int_least32_t;
typedef _Atomic uint_least32_t atomic_uint_least32_t;
typedef _Atomic int_least64_t atomic_int_least64_t;
typedef _Atomic uint_least64_t atomic_uint_least64_t;
typedef _Atomic int_fast8_t atomic_int_fast8_t;
typedef _Atomic uint_fast8_t atomic_uint_fast8_t;
typedef _Atomic int_fast16_t atomic_int_fast16_t;
typedef _Atomic uint_fast16_t atomic_uint_fast16_t;
typedef _Atomic int_fast32_t atomic_int_fast32_t;
typedef _Atomic uint_fast32_t atomic_uint_fast32_t;
typedef _Atomic int_fast64_t atomic_int_fast64_t;
typedef _Atomic uint_fast64_t atomic_uint_fast64_t;
typedef _Atomic intptr_t atomic_intptr_t;
typedef _Atomic uintptr_t atomic_uintptr_t;
typedef _Atomic intmax_t atomic_intmax_t;
typedef _Atomic uintmax_t atomic_uintmax_t;
typedef struct { atomic_bool __set; } atomic_flag;
#define ATOMIC_FLAG_INIT { 0 }
#define ATOMIC_VAR_INIT(value) (value)

/* Only the types and the accesses matter here, so each operation is the plain expression that has them. */
#define atomic_init(object, value) ((void)(*(object) = (value)))
#define atomic_store(object, value) ((void)(*(object) = (value)))
#define atomic_load(object) ((void)0, *(object))
#define atomic_exchange(object, value) (*(object) = (value), *(object))
#define atomic_fetch_add(object, value) (*(object) += (value), *(object))
#define atomic_fetch_sub(object, value) (*(object) -= (value), *(object))
#define atomic_fetch_or(object, value) (*(object) |= (value), *(object))
#define atomic_fetch_xor(object, value) (*(object) ^= (value), *(object))
#define atomic_fetch_and(object, value) (*(object) &= (value), *(object))
#define atomic_compare_exchange_strong(object, expected, value) \
  ((_Bool)(*(object) == *(expected) ? (*(object) = (value), 1) : (*(expected) = *(object), 0)))
#define atomic_compare_exchange_weak atomic_compare_exchange_strong
#define atomic_load_explicit(object, order) atomic_load(object)
#define atomic_store_explicit(object, value, order) atomic_store(object, value)
#define atomic_exchange_explicit(object, value, order) atomic_exchange(object, value)
#define atomic_fetch_add_explicit(object, value, order) atomic_fetch_add(object, value)
#define atomic_fetch_sub_explicit(object, value, order) atomic_fetch_sub(object, value)
#define atomic_fetch_or_explicit(object, value, order) atomic_fetch_or(object, value)
#define atomic_fetch_xor_explicit(object, value, order) atomic_fetch_xor(object, value)
#define atomic_fetch_and_explicit(object, value, order) atomic_fetch_and(object, value)
#define atomic_compare_exchange_strong_explicit(object, expected, value, success, failure) \
  atomic_compare_exchange_strong(object, expected, value)
#define atomic_compare_exchange_weak_explicit atomic_compare_exchange_strong_explicit
/* GCC's macros of these names take any pointer. */
_Bool atomic_flag_test_and_set(volatile void *);
_Bool atomic_flag_test_and_set_explicit(volatile void *, memory_order);
void atomic_flag_clear(volatile void *);
void atomic_flag_clear_explicit(volatile void *, memory_order);
void atomic_thread_fence(memory_order);
void atomic_signal_fence(memory_order);
#endif
#endif
