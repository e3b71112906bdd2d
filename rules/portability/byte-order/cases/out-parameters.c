// args: --target x86_64-linux --target s390x --flag=-fno-strict-aliasing
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

static void count(int *into) { *into = 3; }
void length(size_t *into) { count((int *)into); } // expect: portability/byte-order on s390x

static bool is_on(const void *value) { return *(const bool *)value; } // expect: portability/byte-order on s390x
bool verbose(int level) { return is_on(&level); }

void start_transfer(const uint16_t *halves, size_t count);
void send(const uint32_t *words, size_t count) { start_transfer((const uint16_t *)words, 2 * count); }
int sum(const uint32_t *word) { return ((const uint16_t *)word)[0] + ((const uint16_t *)word)[1]; }
