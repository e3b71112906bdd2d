// args: --target cortex-m4 --misra 2023
#include <stddef.h>
#include <stdint.h>
#include <stdlib.h>

typedef void *handle_t;
struct job { void *context; uint8_t *buffer; };
#define SCRATCH (scratch)
extern void *scratch;
void send(const uint8_t *bytes);

struct job *allocated(void) { return malloc(sizeof(struct job)); } // expect: misra/11.5 as note
uint32_t *by_cast(void *raw) { return (uint32_t *)raw; } // expect: misra/11.5
void by_typedef(handle_t handle) { send(handle); } // expect: misra/11.5
void member(struct job *job) { job->buffer = job->context; } // expect: misra/11.5
void converted_at_the_use(void) { send(SCRATCH); } // expect: misra/11.5

void *to_void(struct job *job) { return job; }
const void *qualified(void *raw) { return raw; }
uint8_t *none(void) { return NULL; }
uint8_t *cast_none(void) { return (uint8_t *)(void *)0; }
int compared(uint8_t *bytes, void *raw) { return bytes == raw; }
