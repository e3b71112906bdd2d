// args: --target cortex-m4
#include <stdint.h>
struct settings { int32_t magic; float gain; uint16_t port, rate; } settings;
void lock(void);

uint32_t stamp(void) {
    const uint32_t *word = (const uint32_t *)&settings; // expect: aliasing/type-pun as warning
    uint32_t sum = 0;
    settings.magic = 7;
    for (int i = 0; i < 3; i++) sum += word[i];
    return sum;
}

uint32_t tune(float gain) {
    const uint32_t *word = (const uint32_t *)&settings; // expect: aliasing/type-pun as error
    uint32_t sum = 0;
    settings.gain = gain;
    for (int i = 0; i < 3; i++) sum += word[i];
    return sum;
}

static void set_gain(struct settings *to, float gain) { to->gain = gain; }
uint32_t tune_by_helper(float gain) {
    const uint32_t *word = (const uint32_t *)&settings; // expect: aliasing/type-pun as error
    uint32_t sum = 0;
    set_gain(&settings, gain);
    for (int i = 0; i < 3; i++) sum += word[i];
    return sum;
}

uint32_t tune_under_lock(float gain) {
    const uint32_t *word = (const uint32_t *)&settings; // expect: aliasing/type-pun as warning
    uint32_t sum = 0;
    settings.gain = gain;
    lock();
    for (int i = 0; i < 3; i++) sum += word[i];
    return sum;
}
