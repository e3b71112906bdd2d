// args: --target avr --target x86_64-linux
#include <stdint.h>

void eight(double value, uint8_t *out) {
    for (int i = 0; i < 8; i++) out[i] = ((uint8_t *)&value)[i]; // expect: aliasing/pun-size on avr
}
void all_of_it(double value, uint8_t *out) {
    for (unsigned i = 0; i < sizeof value; i++) out[i] = ((uint8_t *)&value)[i];
}
