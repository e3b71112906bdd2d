// args: --target avr --target cortex-m4
#include <stdint.h>

int divider_of(unsigned baud) {
    switch (baud) {
    case 57600: return 16;
    case 115200: return 8; // expect: portability/int-width on avr
    default: return 0;
    }
}

int is_fast(uint32_t baud) {
    switch (baud) {
    case 115200: return 1;
    default: return 0;
    }
}

int is_calibration(int command) {
    switch (command) {
    case 39168: return 1;
    default: return 0;
    }
}
