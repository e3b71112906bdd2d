// args: --target cortex-m0 --target avr
#include <stdint.h>
#include <stdio.h>
#include <string.h>

struct point { int32_t x, y; };
typedef struct __attribute__((packed)) { uint8_t kind; uint32_t length; uint16_t samples[4]; struct point at; uint8_t tail[2]; } frame_t;
#pragma pack(push, 2)
struct pragma_packed { uint16_t kind; uint32_t length; };
#pragma pack(pop)
struct __attribute__((packed, aligned(4))) word_aligned { uint32_t first; uint8_t kind; uint32_t second; };
typedef uint32_t __attribute__((aligned(1))) loose_word_t;
#define LENGTH_OF(frame) (&(frame)->length)
void clamp(uint32_t *value);
void smooth(uint16_t *samples);
void move(struct point *point);

void passed(frame_t *frame) { clamp(LENGTH_OF(frame)); } // expect: pointer/packed-member on cortex-m0
void array(frame_t *frame) { smooth(frame->samples); } // expect: pointer/packed-member
void element(frame_t *frame, int i) { smooth(&frame->samples[i]); } // expect: pointer/packed-member
void record(frame_t *frame) { move(&frame->at); } // expect: pointer/packed-member
int32_t *nested(frame_t *frame) { return &frame->at.y; } // expect: pointer/packed-member
void kept(frame_t *frame) { uint32_t *length = &frame->length; *length = 0; } // expect: pointer/packed-member
void by_pragma(struct pragma_packed *frame) { clamp(&frame->length); } // expect: pointer/packed-member
void second(struct word_aligned *frame) { clamp(&frame->second); } // expect: pointer/packed-member
void scanned(frame_t *frame, const char *text) { sscanf(text, "%lu", &frame->length); } // expect: pointer/packed-member
void cast_back(frame_t *frame) { clamp((uint32_t *)(void *)&frame->length); } // expect: pointer/packed-member

void first(struct word_aligned *frame) { clamp(&frame->first); }
void half(struct pragma_packed *frame) { smooth(&frame->kind); }
void copied(frame_t *frame, uint32_t *out) { memcpy(out, &frame->length, sizeof *out); }
uint8_t *as_bytes(frame_t *frame) { return (uint8_t *)&frame->length; }
uint8_t *bytes(frame_t *frame) { return frame->tail; }
uintptr_t as_integer(frame_t *frame) { return (uintptr_t)&frame->length; }
loose_word_t *loose(frame_t *frame) { return &frame->length; }
uint16_t indexed(frame_t *frame, int i) { return frame->samples[i]; }
size_t size(frame_t *frame) { return sizeof frame->samples; }
