// args: --target powerpc
#include <stdint.h>

static int queue[8];
static void take(int8_t *byte) { *byte = (int8_t)queue[0]; }

void both_bytes(int16_t *value) {
    take(&((int8_t *)value)[0]);
    take(&((int8_t *)value)[1]);
}

void one_byte(int16_t *value) { take(&((int8_t *)value)[0]); } // expect: portability/byte-order

void fill(uint8_t *bytes, int length);
uint64_t codec_be2host_64(uint64_t value);
uint64_t six_bytes(void) {
    uint64_t field = 0;
    fill((uint8_t *)&field, 6);
    return codec_be2host_64(field) >> 16;
}

struct operand { int format; union { struct { uint8_t number, shift; } reg; int32_t immediate; } as; };

int by_tag(struct operand *operand, int format, int32_t value) {
    operand->format = format;
    operand->as.immediate = value;
    return (operand->format & 2) && operand->as.reg.number == 15;
}

int by_other_test(struct operand *operand, int32_t value) {
    operand->as.immediate = value;
    return value > 0 && operand->as.reg.number == 15; // expect: portability/byte-order
}

int by_unset_member(struct operand *operand, int32_t value) {
    operand->as.immediate = value;
    return (operand->format & 2) && operand->as.reg.number == 15; // expect: portability/byte-order
}

int by_tag_of_another(struct operand *operand, struct operand *other, int format, int32_t value) {
    other->format = format;
    operand->as.immediate = value;
    return (other->format & 2) && operand->as.reg.number == 15; // expect: portability/byte-order
}
