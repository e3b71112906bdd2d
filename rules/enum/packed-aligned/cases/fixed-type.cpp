#include <stdint.h>
enum __attribute__((packed, aligned(2))) Change { Add }; // expect: enum/packed-aligned // fix: unsafe
typedef enum __attribute__((packed, aligned(4))) { Down = -1 } Delta; // expect: enum/packed-aligned // fix: unsafe
