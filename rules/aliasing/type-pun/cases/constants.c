// args: --target x86_64-linux
#include <pthread.h>
#include <stdint.h>

struct table { void (*run)(void); long count; };
static const struct table table = {0, 2};
static const float gain = 1.5f;
uintptr_t entry(int index) { return ((const uintptr_t *)&table)[index]; } // expect: aliasing/type-pun as note
uint32_t gain_bits(void) { return *(const uint32_t *)&gain; } // expect: aliasing/type-pun as error
uint32_t on_stack(uint16_t low) {
    const uint16_t halves[2] = {low, 0};
    return *(const uint32_t *)halves; // expect: aliasing/type-pun as error
}

static void *handle;
void start(void *(*run)(void *)) { pthread_create((pthread_t *)&handle, 0, run, 0); } // expect: aliasing/type-pun as note
static void *handles[4];
int start_one(int index, void *(*run)(void *)) {
    pthread_t *thread = (pthread_t *)&handles[index]; // expect: aliasing/type-pun as note
    pthread_create(thread, 0, run, 0);
    return pthread_detach(*thread);
}
