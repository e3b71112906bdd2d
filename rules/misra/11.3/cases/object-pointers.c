// args: --target cortex-m4 --target x86_64-linux --misra 2023
#include <stddef.h>
#include <stdint.h>

struct header { uint16_t kind; };
struct frame { struct header header; uint8_t payload[8]; };
typedef struct header header_t;
typedef uint32_t *word_pointer;
#define WORD_AT(p) (*(uint32_t *)(p))
void fill(unsigned *out);

uint32_t *wider(uint16_t *half) { return (uint32_t *)half; } // expect: misra/11.3
word_pointer by_typedef(uint8_t *bytes) { return (word_pointer)bytes; } // expect: misra/11.3
uint32_t by_macro(struct frame *frame) { return WORD_AT(frame->payload); } // expect: misra/11.3
header_t *first_member(struct frame *frame) { return (header_t *)frame; } // expect: misra/11.3
int16_t *other_sign(uint16_t *half) { return (int16_t *)half; } // expect: misra/11.3
const int **inner_qualifier(int **rows) { return (const int **)rows; } // expect: misra/11.3
void **to_void_holder(int **rows) { return (void **)rows; } // expect: misra/11.3
void implicit(uint32_t *word) { fill(word); } // expect: misra/11.3 on cortex-m4
uint8_t *atomic_bytes(_Atomic int *counter) { return (uint8_t *)counter; } // expect: misra/11.3

uint8_t *bytes(struct frame *frame) { return (uint8_t *)frame; }
char *text(uint8_t *bytes) { return (char *)bytes; }
header_t *same_type(struct header *header) { return (header_t *)header; }
const volatile uint16_t *qualified(uint16_t *half) { return (const volatile uint16_t *)half; }
uint32_t *none(void) { return (uint32_t *)(uint16_t *)0; }
uint32_t *through_void(void *raw) { return raw; }
