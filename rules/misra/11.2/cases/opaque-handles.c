// args: --target cortex-m4 --misra 2023
#include <stddef.h>
#include <stdint.h>
#include <stdio.h>

struct queue;
typedef struct timer *timer_handle;
struct later;
struct task { struct queue *inbox; };

uint32_t *inside(struct queue *queue) { return (uint32_t *)queue; } // expect: misra/11.2
uint8_t *as_bytes(struct task *task) { return (uint8_t *)task->inbox; } // expect: misra/11.2
timer_handle other_handle(struct queue *queue) { return (timer_handle)queue; } // expect: misra/11.2
timer_handle from_number(uint32_t id) { return (timer_handle)id; } // expect: misra/11.2
struct queue *from_void(void *raw) { return raw; } // expect: misra/11.2

const struct queue *qualified(struct queue *queue) { return queue; }
timer_handle none(void) { return NULL; }
void discarded(timer_handle timer) { (void)timer; }
FILE *stream(void *raw) { return raw; }
uint32_t *complete(struct task *task) { return (uint32_t *)task; }
