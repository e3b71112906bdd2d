#ifndef __CASTWISE_ZEPHYR_UTIL_H
#define __CASTWISE_ZEPHYR_UTIL_H
#include <errno.h>
#include <limits.h>
#include <stdarg.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <sys/types.h>

#ifndef __packed
#define __packed __attribute__((__packed__))
#endif
#ifndef __aligned
#define __aligned(bytes) __attribute__((__aligned__(bytes)))
#endif
#define __may_alias __attribute__((__may_alias__))
#define __unused __attribute__((__unused__))
#define __maybe_unused __attribute__((__unused__))
#define __used __attribute__((__used__))
#ifndef __weak
#define __weak __attribute__((__weak__))
#endif
#define __noinit
#define __nocache
#define __subsystem
#define __syscall static inline
#define __fallthrough
#define ALWAYS_INLINE inline
#define FUNC_NORETURN __attribute__((__noreturn__))
#define CODE_UNREACHABLE __builtin_unreachable()
#define ARG_UNUSED(name) ((void)(name))
#ifdef __cplusplus
#define BUILD_ASSERT(holds, ...) static_assert(holds, "")
#else
#define BUILD_ASSERT(holds, ...) _Static_assert(holds, "")
#endif

/*
 * Pasting finds whether an option is 1: only then does it give a macro, whose comma moves the arguments along. An option
 * that nothing sets stays in the expression, so that its value is unknown and the code on both sides is checked.
 */
#define __castwise_is1_1__ ,
#define __castwise_is0_0__ ,
#define __castwise_bare(...) __VA_ARGS__
#define __castwise_second(skipped, chosen, ...) __castwise_bare chosen
#define __castwise_choose(probe, yes, no) __castwise_second(probe yes, no, )
#define __castwise_if(digit, value, yes, no) __castwise_choose(__castwise_is##digit##_##value##__, yes, no)
#define COND_CODE_1(option, yes, no) __castwise_if(1, option, yes, no)
#define COND_CODE_0(option, yes, no) __castwise_if(0, option, yes, no)
#define IF_ENABLED(option, code) COND_CODE_1(option, code, ())
#define IF_DISABLED(option, code) COND_CODE_1(option, (), code)
#define IS_ENABLED(option) __castwise_if(1, option, (1), ((option + 0 == 1)))

#define BIT(position) (1UL << (position))
#define BIT64(position) (1ULL << (position))
#define BIT_MASK(width) (BIT(width) - 1UL)
#define GENMASK(high, low) ((~0UL >> (8 * __SIZEOF_LONG__ - 1 - (high))) & (~0UL << (low)))
#define WRITE_BIT(word, position, isSet) ((isSet) ? ((word) |= BIT(position)) : ((word) &= ~BIT(position)))
#define ARRAY_SIZE(items) (sizeof(items) / sizeof(*(items)))
#define CONTAINER_OF(inner, outer, member) ((outer *)((char *)(inner) - offsetof(outer, member)))
#define POINTER_TO_UINT(pointer) ((uintptr_t)(pointer))
#define POINTER_TO_INT(pointer) ((intptr_t)(pointer))
#define UINT_TO_POINTER(number) ((void *)(uintptr_t)(number))
#define INT_TO_POINTER(number) ((void *)(intptr_t)(number))
#define DIV_ROUND_UP(amount, unit) (((amount) + (unit) - 1) / (unit))
#define ROUND_DOWN(amount, unit) ((unsigned long)(amount) / (unsigned long)(unit) * (unsigned long)(unit))
#define ROUND_UP(amount, unit) ROUND_DOWN((unsigned long)(amount) + (unsigned long)(unit) - 1, unit)
#define KB(count) ((size_t)(count) << 10)
#define MB(count) ((size_t)(count) << 20)
#define KHZ(count) (1000 * (count))
#define MHZ(count) (1000000 * (count))
#define __castwise_quote(text) #text
#define STRINGIFY(text) __castwise_quote(text)
#ifndef MIN
#define MIN(left, right) ((left) < (right) ? (left) : (right))
#endif
#ifndef MAX
#define MAX(left, right) ((left) > (right) ? (left) : (right))
#endif
#define CLAMP(value, least, most) MAX(least, MIN(value, most))

uint16_t sys_get_le16(const uint8_t[2]), sys_get_be16(const uint8_t[2]);
uint32_t sys_get_le24(const uint8_t[3]), sys_get_be24(const uint8_t[3]), sys_get_le32(const uint8_t[4]), sys_get_be32(const uint8_t[4]);
uint64_t sys_get_le64(const uint8_t[8]), sys_get_be64(const uint8_t[8]);
void sys_put_le16(uint16_t, uint8_t[2]), sys_put_be16(uint16_t, uint8_t[2]), sys_put_le32(uint32_t, uint8_t[4]), sys_put_be32(uint32_t, uint8_t[4]);
void sys_put_le64(uint64_t, uint8_t[8]), sys_put_be64(uint64_t, uint8_t[8]);
unsigned find_msb_set(uint32_t), find_lsb_set(uint32_t);
uint8_t crc8_ccitt(uint8_t, const void *, size_t);
uint16_t crc16_ccitt(uint16_t, const uint8_t *, size_t);
uint32_t crc32_ieee(const uint8_t *, size_t);

/* Formats are judged only where the platform is declared, since only then is `uint32_t` what Zephyr makes it. */
#ifdef __ZEPHYR__
#define __castwise_formats(position, first) __attribute__((format(printf, position, first)))
#else
#define __castwise_formats(position, first)
#endif
void printk(const char *, ...) __castwise_formats(1, 2);
int snprintk(char *, size_t, const char *, ...) __castwise_formats(3, 4);
#define LOG_ERR(...) printk(__VA_ARGS__)
#define LOG_WRN(...) printk(__VA_ARGS__)
#define LOG_INF(...) printk(__VA_ARGS__)
#define LOG_DBG(...) printk(__VA_ARGS__)
#define LOG_MODULE_REGISTER(...) extern int __castwise_log_module
#define LOG_MODULE_DECLARE(...) extern int __castwise_log_module
/* The devicetree is not read. A driver is checked as if it had one instance, whose properties are unknown. */
#define DT_INST_FOREACH_STATUS_OKAY(define) define(0)
#define DT_INST_FOREACH_STATUS_OKAY_VARGS(define, ...) define(0, __VA_ARGS__)
#endif
