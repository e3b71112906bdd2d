// args: --target cortex-m4 --target x86_64-linux
#include <stdint.h>

struct point { int32_t x, y; };
struct __attribute__((packed)) frame { uint8_t kind; uint32_t length; float gain; struct point at; };
static void clear(uint32_t *word) { *word = 0; }
static int32_t sum(const struct point *point) { return point->x + point->y; }
void scale(float *gain);

void word(struct frame *frame) { clear(&frame->length); } // expect: pointer/packed-member as note
int32_t words(struct frame *frame) { return sum(&frame->at); } // expect: pointer/packed-member as warning
static uint32_t twice(const uint32_t *word) { return *word + *word; }
struct __attribute__((packed)) row { uint8_t count; uint32_t words[4]; };
uint32_t element(struct row *row, int index) { return twice(row->words + index); } // expect: pointer/packed-member as note
void real(struct frame *frame) { scale(&frame->gain); } // expect: pointer/packed-member as warning
