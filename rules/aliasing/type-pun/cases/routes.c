// args: --target x86_64-linux
// The ways in which a pointer gets from its object to the cast, and from the cast to the access.
#include <pthread.h>
#include <stdint.h>
#include <stdlib.h>

struct message { int id; void *payload; };

uint32_t through_member(float level) {
    struct message message = {1, &level};
    return *(uint32_t *)message.payload; // expect: aliasing/type-pun
}

static uint32_t payload_of(const struct message *message) { return *(uint32_t *)message->payload; } // expect: aliasing/type-pun
uint32_t through_member_in_callee(float level) {
    struct message message = {.payload = &level};
    return payload_of(&message);
}

static uint32_t load(const void *from) { return *(const uint32_t *)from; } // expect: aliasing/type-pun
static uint32_t relay(const void *from) { return load(from); }
uint32_t two_calls_deep(float level) { return relay(&level); }
uint32_t rightly(uint32_t word) { return relay(&word); }

static float gain;
static void *setting(void) { return &gain; }
uint32_t through_result(void) { return *(uint32_t *)setting(); } // expect: aliasing/type-pun

static uint32_t *as_word(void *raw) { return raw; } // expect: aliasing/type-pun
uint32_t cast_in_callee(float level) { return *as_word(&level); }

static void *context;
void set_context(void) { context = &gain; }
int32_t through_global(void) { return *(int32_t *)context; } // expect: aliasing/type-pun

static uint32_t *const gain_bits = (uint32_t *)&gain; // expect: aliasing/type-pun
uint32_t through_typed_global(void) { return *gain_bits; }

static void *work(void *argument) { return (void *)*(long *)argument; } // expect: aliasing/type-pun
void through_thread(pthread_t *thread) {
    static int id = 3;
    pthread_create(thread, NULL, work, &id);
}

static int by_value(const void *a, const void *b) { return a != b && *(const int *)b > 0; } // expect: aliasing/type-pun
void through_sort(float *levels, size_t count) { qsort(levels, count, sizeof *levels, by_value); }

static void visit(void *item, void (*action)(void *)) { action(item); }
static void clear(void *item) { *(uint64_t *)item = 0; } // expect: aliasing/type-pun
void through_callback(double *level) { visit(level, clear); }

uint32_t reassigned(float level, uint32_t word) {
    void *raw = &level;
    raw = &word;
    return *(uint32_t *)raw;
}

float either(int is_real, float level, int count) {
    void *raw = is_real ? (void *)&level : (void *)&count;
    return is_real ? *(float *)raw : (float)*(int *)raw;
}

enum kind { WHOLE, REAL };
static double widen(enum kind kind, const void *value) {
    switch (kind) {
    case WHOLE: return *(const int *)value;
    case REAL: return *(const float *)value;
    }
    return 0;
}
double selected(int count, float level, enum kind kind) { return widen(WHOLE, &count) + widen(REAL, &level) + widen(kind, &count); }

static double widen_by_size(const void *value, size_t size) {
    if (size == 2) return *(const int16_t *)value;
    return *(const int32_t *)value; // expect: aliasing/type-pun
}
double by_size(int16_t small, float level) { return widen_by_size(&small, sizeof small) + widen_by_size(&level, sizeof level); }

static float unwrap(uint32_t *handle) { return *(float *)handle; }
float there_and_back(float level) { return unwrap((uint32_t *)&level); }
