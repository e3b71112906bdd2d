#include <stdint.h>
enum Change : uint16_t { Add }; // expect: enum/packed-aligned // fix: unsafe
typedef enum : int32_t { Down = -1 } Delta; // expect: enum/packed-aligned // fix: unsafe
