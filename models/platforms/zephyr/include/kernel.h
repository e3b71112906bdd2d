#ifndef __CASTWISE_ZEPHYR_KERNEL_H
#define __CASTWISE_ZEPHYR_KERNEL_H
#include <castwise/zephyr/util.h>
struct device { const char *name; const void *config, *api; __CASTWISE_OPAQUE void *data; };
const struct device *device_get_binding(const char *), *__castwise_device(void);
bool device_is_ready(const struct device *);
#define DEVICE_DT_GET(node) __castwise_device()
#define DEVICE_DT_GET_ANY(compatible) __castwise_device()
#define DEVICE_DT_GET_ONE(compatible) __castwise_device()
#define DEVICE_DT_GET_OR_NULL(node) __castwise_device()
#define DEVICE_DT_INST_GET(instance) __castwise_device()

/*
 * What registers a device, a thread or a command becomes an object that holds the pointers it is given, so that their
 * conversions are checked. Each has a type of its own, since one driver never gets another's data.
 */
#define __castwise_join(left, right) left##right
#define __castwise_numbered(number) __castwise_join(__castwise_registered_, number)
#define __castwise_register(members, ...) const struct { __castwise_bare members } __castwise_numbered(__COUNTER__) = { __VA_ARGS__ }
#define DEVICE_DT_DEFINE(node, init, power, data, config, level, priority, api, ...) \
  __castwise_register((int (*start)(const struct device *); void *state; const void *settings, *calls;), init, data, config, api)
#define DEVICE_DT_INST_DEFINE(...) DEVICE_DT_DEFINE(__VA_ARGS__)
#define SENSOR_DEVICE_DT_INST_DEFINE(...) DEVICE_DT_DEFINE(__VA_ARGS__)
#define DEVICE_DEFINE(id, ...) DEVICE_DT_DEFINE(__VA_ARGS__)
#define DEVICE_API(kind, name) const struct kind##_driver_api name
/* The parameters of this function have changed between releases, so any are accepted. */
#define SYS_INIT(init, level, priority) __castwise_register((__typeof__(&*(init)) start;), init)

#define NSEC_PER_USEC 1000U
#define USEC_PER_MSEC 1000U
#define MSEC_PER_SEC 1000U
#define NSEC_PER_MSEC 1000000U
#define USEC_PER_SEC 1000000U
#define NSEC_PER_SEC 1000000000U

/* The members of the kernel's objects follow its configuration. */
typedef struct { __CASTWISE_OPAQUE } k_timeout_t;
struct k_thread { __CASTWISE_OPAQUE };
struct k_sem { __CASTWISE_OPAQUE };
struct k_mutex { __CASTWISE_OPAQUE };
struct k_msgq { __CASTWISE_OPAQUE };
struct k_fifo { __CASTWISE_OPAQUE };
struct k_heap { __CASTWISE_OPAQUE };
struct k_mem_slab { __CASTWISE_OPAQUE };
struct k_timer { __CASTWISE_OPAQUE void *user_data; };
struct k_work { __CASTWISE_OPAQUE };
struct k_work_delayable { struct k_work work; __CASTWISE_OPAQUE };
struct ring_buf { __CASTWISE_OPAQUE };
#define K_SEM_DEFINE(name, ...) struct k_sem name
#define K_MUTEX_DEFINE(name) struct k_mutex name
#define K_MSGQ_DEFINE(name, ...) struct k_msgq name
#define CAN_MSGQ_DEFINE(name, frames) struct k_msgq name
#define K_FIFO_DEFINE(name) struct k_fifo name
#define K_HEAP_DEFINE(name, bytes) struct k_heap name
#define K_MEM_SLAB_DEFINE(name, ...) struct k_mem_slab name
#define RING_BUF_DECLARE(name, bytes) struct ring_buf name
#define K_WORK_DEFINE(name, work) struct k_work name; __castwise_register((k_work_handler_t run;), work)
#define K_WORK_DELAYABLE_DEFINE(name, work) struct k_work_delayable name; __castwise_register((k_work_handler_t run;), work)
#define K_TIMER_DEFINE(name, expiry, stop) struct k_timer name; __castwise_register((k_timer_expiry_t expired, stopped;), expiry, stop)

typedef struct z_thread_stack_element { __CASTWISE_OPAQUE } k_thread_stack_t;
typedef struct k_thread *k_tid_t;
typedef void (*k_thread_entry_t)(void *, void *, void *);
#define K_THREAD_STACK_DEFINE(name, bytes) k_thread_stack_t name[__castwise_unknown_length]
#define K_KERNEL_STACK_DEFINE(name, bytes) K_THREAD_STACK_DEFINE(name, bytes)
/* The kernel itself casts the entry point, and documents that it may take fewer arguments. */
#define K_THREAD_DEFINE(name, bytes, entry, first, second, third, ...) \
  __castwise_register((__typeof__(&*(entry)) start; void *arguments[3];), entry, { (void *)(first), (void *)(second), (void *)(third) }); \
  const k_tid_t name = k_current_get()
k_tid_t k_current_get(void);
k_tid_t k_thread_create(struct k_thread *, k_thread_stack_t *, size_t, k_thread_entry_t, void *, void *, void *, int, uint32_t, k_timeout_t);
int64_t k_uptime_get(void), k_uptime_ticks(void), k_uptime_delta(int64_t *);
uint32_t k_uptime_get_32(void), k_cycle_get_32(void), k_timer_remaining_get(struct k_timer *), k_timer_status_get(struct k_timer *);
void k_busy_wait(uint32_t);
unsigned irq_lock(void), k_sem_count_get(struct k_sem *);
int32_t k_sleep(k_timeout_t), k_msleep(int32_t), k_usleep(int32_t);

void *k_malloc(size_t), *k_calloc(size_t, size_t), *k_aligned_alloc(size_t, size_t), *k_heap_alloc(struct k_heap *, size_t, k_timeout_t);
void k_free(void *);
int k_mem_slab_alloc(struct k_mem_slab *, void **, k_timeout_t);
int k_sem_take(struct k_sem *, k_timeout_t), k_mutex_lock(struct k_mutex *, k_timeout_t), k_mutex_unlock(struct k_mutex *),
  k_msgq_put(struct k_msgq *, const void *, k_timeout_t), k_msgq_get(struct k_msgq *, void *, k_timeout_t);
void k_sem_give(struct k_sem *), k_fifo_put(struct k_fifo *, void *), *k_fifo_get(struct k_fifo *, k_timeout_t);

typedef void (*k_work_handler_t)(struct k_work *);
typedef void (*k_timer_expiry_t)(struct k_timer *);
typedef void (*k_timer_stop_t)(struct k_timer *);
void k_work_init(struct k_work *, k_work_handler_t), k_work_init_delayable(struct k_work_delayable *, k_work_handler_t),
  k_timer_init(struct k_timer *, k_timer_expiry_t, k_timer_stop_t), k_timer_user_data_set(struct k_timer *, void *),
  *k_timer_user_data_get(const struct k_timer *);
struct k_work_delayable *k_work_delayable_from_work(struct k_work *);
uint32_t ring_buf_put(struct ring_buf *, const uint8_t *, uint32_t), ring_buf_get(struct ring_buf *, uint8_t *, uint32_t);

struct shell { __CASTWISE_OPAQUE };
void __castwise_shell_print(const struct shell *, const char *, ...) __castwise_formats(2, 3);
#define shell_print(...) __castwise_shell_print(__VA_ARGS__)
#define shell_error(...) __castwise_shell_print(__VA_ARGS__)

typedef int (*shell_cmd_handler)(const struct shell *, size_t, char **);
struct shell_static_entry { shell_cmd_handler handler; };
#define SHELL_CMD_ARG(syntax, children, help, handler, ...) { handler }
#define SHELL_CMD(...) SHELL_CMD_ARG(__VA_ARGS__)
#define SHELL_SUBCMD_SET_END { NULL }
#define SHELL_STATIC_SUBCMD_SET_CREATE(name, ...) static const struct shell_static_entry name[] = { __VA_ARGS__ }
#define SHELL_CMD_ARG_REGISTER(syntax, children, help, handler, ...) __castwise_register((shell_cmd_handler run;), handler)
#define SHELL_CMD_REGISTER(...) SHELL_CMD_ARG_REGISTER(__VA_ARGS__)

#define ZTEST(suite, name) static void suite##_##name(void)
#define ZTEST_F(suite, name) static void suite##_##name(struct suite##_fixture *fixture)
#define ZTEST_SUITE(name, ...) \
  __castwise_register((bool (*applies)(const void *); void *(*setup)(void); void (*before)(void *), (*after)(void *), (*teardown)(void *);), __VA_ARGS__)
#endif
