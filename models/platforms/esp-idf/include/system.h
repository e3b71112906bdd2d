#ifndef __CASTWISE_ESP_IDF_SYSTEM_H
#define __CASTWISE_ESP_IDF_SYSTEM_H
#include <assert.h>
#include <inttypes.h>
#include <stdarg.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdio.h>
#include <stdlib.h>

#define IRAM_ATTR
#define DRAM_ATTR
#define RTC_DATA_ATTR
#define RTC_NOINIT_ATTR
#define EXT_RAM_BSS_ATTR
#define NOINLINE_ATTR
#define FORCE_INLINE_ATTR static inline
#define WORD_ALIGNED_ATTR __attribute__((__aligned__(4)))
#define DMA_ATTR WORD_ALIGNED_ATTR
#ifndef BIT
#define BIT(position) (1UL << (position))
#endif
#define BIT64(position) (1ULL << (position))

/* Stands for an enum whose enumerators differ between chips or releases. ESP-IDF never shortens enums, so its size is known. */
#define __castwise_enum(name) typedef enum { __castwise_last_##name = __INT_MAX__ } name

typedef int esp_err_t;
#define ESP_OK 0
#define ESP_FAIL (-1)
#define ESP_ERR_NO_MEM 0x101
#define ESP_ERR_INVALID_ARG 0x102
#define ESP_ERR_INVALID_STATE 0x103
#define ESP_ERR_INVALID_SIZE 0x104
#define ESP_ERR_NOT_FOUND 0x105
#define ESP_ERR_NOT_SUPPORTED 0x106
#define ESP_ERR_TIMEOUT 0x107
const char *esp_err_to_name(esp_err_t);
esp_err_t __castwise_esp_check(esp_err_t);
#define ESP_ERROR_CHECK(result) ((void)__castwise_esp_check(result))
#define ESP_ERROR_CHECK_WITHOUT_ABORT(result) __castwise_esp_check(result)

typedef enum { ESP_LOG_NONE, ESP_LOG_ERROR, ESP_LOG_WARN, ESP_LOG_INFO, ESP_LOG_DEBUG, ESP_LOG_VERBOSE } esp_log_level_t;
typedef int (*vprintf_like_t)(const char *, va_list);
vprintf_like_t esp_log_set_vprintf(vprintf_like_t);
void esp_log_level_set(const char *, esp_log_level_t);
uint32_t esp_log_timestamp(void);
void __castwise_esp_log(const char *, const char *, ...) __attribute__((format(printf, 2, 3)));
#define ESP_LOGE(...) __castwise_esp_log(__VA_ARGS__)
#define ESP_LOGW(...) __castwise_esp_log(__VA_ARGS__)
#define ESP_LOGI(...) __castwise_esp_log(__VA_ARGS__)
#define ESP_LOGD(...) __castwise_esp_log(__VA_ARGS__)
#define ESP_LOGV(...) __castwise_esp_log(__VA_ARGS__)
#define ESP_EARLY_LOGE(...) __castwise_esp_log(__VA_ARGS__)
#define ESP_EARLY_LOGW(...) __castwise_esp_log(__VA_ARGS__)
#define ESP_EARLY_LOGI(...) __castwise_esp_log(__VA_ARGS__)
#define ESP_LOG_LEVEL(level, ...) ((void)(level), __castwise_esp_log(__VA_ARGS__))
/* Only their being strings matters. */
#define LOG_COLOR(colour) ""
#define LOG_BOLD(colour) ""
#define LOG_RESET_COLOR ""
#define LOG_COLOR_E ""
#define LOG_COLOR_W ""
#define LOG_COLOR_I ""
#define LOG_COLOR_D ""
#define LOG_COLOR_V ""
#define ESP_GOTO_ON_FALSE(holds, result, label, ...) do { if (!(holds)) { ESP_LOGE(__VA_ARGS__); ret = result; goto label; } } while (0)
#define ESP_GOTO_ON_ERROR(result, ...) do { esp_err_t __result = (result); ESP_GOTO_ON_FALSE(!__result, __result, __VA_ARGS__); } while (0)
#define ESP_RETURN_ON_FALSE(holds, result, ...) do { if (!(holds)) { ESP_LOGE(__VA_ARGS__); return result; } } while (0)
#define ESP_RETURN_ON_ERROR(result, ...) do { esp_err_t __result = (result); ESP_RETURN_ON_FALSE(!__result, __result, __VA_ARGS__); } while (0)

void esp_restart(void) __attribute__((__noreturn__));
uint32_t esp_get_free_heap_size(void), esp_get_minimum_free_heap_size(void), esp_random(void);
void esp_fill_random(void *, size_t);
const char *esp_get_idf_version(void);
#define MACSTR "%02x:%02x:%02x:%02x:%02x:%02x"
#define MAC2STR(mac) (mac)[0], (mac)[1], (mac)[2], (mac)[3], (mac)[4], (mac)[5]
__castwise_enum(esp_mac_type_t);
__castwise_enum(esp_reset_reason_t);
__castwise_enum(esp_chip_model_t);
esp_err_t esp_efuse_mac_get_default(uint8_t *), esp_read_mac(uint8_t *, esp_mac_type_t);
esp_reset_reason_t esp_reset_reason(void);
typedef struct { esp_chip_model_t model; uint32_t features; __CASTWISE_OPAQUE uint8_t cores; } esp_chip_info_t;
typedef uint32_t esp_cpu_cycle_count_t;
esp_cpu_cycle_count_t esp_cpu_get_cycle_count(void);
void esp_rom_delay_us(uint32_t);
uint32_t esp_rom_crc32_le(uint32_t, const uint8_t *, uint32_t);
esp_err_t esp_sleep_enable_timer_wakeup(uint64_t);
void esp_deep_sleep(uint64_t) __attribute__((__noreturn__));

void *heap_caps_malloc(size_t, uint32_t), *heap_caps_calloc(size_t, size_t, uint32_t), *heap_caps_realloc(void *, size_t, uint32_t),
  *heap_caps_aligned_alloc(size_t, size_t, uint32_t);
void heap_caps_free(void *);
size_t heap_caps_get_free_size(uint32_t), heap_caps_get_total_size(uint32_t), heap_caps_get_minimum_free_size(uint32_t),
  heap_caps_get_largest_free_block(uint32_t);

typedef struct esp_timer *esp_timer_handle_t;
typedef void (*esp_timer_cb_t)(void *);
typedef struct { esp_timer_cb_t callback; void *arg; esp_timer_dispatch_t dispatch_method; const char *name; __CASTWISE_OPAQUE } esp_timer_create_args_t;
int64_t esp_timer_get_time(void);
esp_err_t esp_timer_create(const esp_timer_create_args_t *, esp_timer_handle_t *), esp_timer_stop(esp_timer_handle_t),
  esp_timer_start_once(esp_timer_handle_t, uint64_t), esp_timer_start_periodic(esp_timer_handle_t, uint64_t);

typedef const char *esp_event_base_t;
typedef void *esp_event_handler_instance_t;
typedef void (*esp_event_handler_t)(void *, esp_event_base_t, int32_t, void *);
#define ESP_EVENT_DECLARE_BASE(name) extern const esp_event_base_t name
#define ESP_EVENT_DEFINE_BASE(name) const esp_event_base_t name = #name
#define ESP_EVENT_ANY_BASE NULL
#define ESP_EVENT_ANY_ID (-1)
esp_err_t esp_event_handler_register(esp_event_base_t, int32_t, esp_event_handler_t, void *),
  esp_event_handler_unregister(esp_event_base_t, int32_t, esp_event_handler_t),
  esp_event_handler_instance_register(esp_event_base_t, int32_t, esp_event_handler_t, void *, esp_event_handler_instance_t *),
  esp_event_post(esp_event_base_t, int32_t, const void *, size_t, uint32_t);

typedef int (*esp_console_cmd_func_t)(int, char **);
typedef struct { const char *command, *help, *hint; esp_console_cmd_func_t func; void *argtable; __CASTWISE_OPAQUE } esp_console_cmd_t;
esp_err_t esp_console_cmd_register(const esp_console_cmd_t *), esp_console_run(const char *, int *);
#endif
