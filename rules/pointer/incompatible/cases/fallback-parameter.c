// args: --target x86_64-linux
#include "generated_settings.h"

#ifndef LENGTH_TYPE
#define LENGTH_TYPE int
#endif

void measure(float *level, LENGTH_TYPE *length, ...);

void sample(double *level, long *length, float *exact) {
    measure(exact, length, 1);
    measure(level, 0); // expect: pointer/incompatible
}

struct chip;
struct vendor_chip;
void erase(struct vendor_chip *chip);
void wipe(struct chip *chip) { erase(chip); }
void wipe_at(void *address) { erase((struct chip *)address); } // expect: pointer/incompatible
