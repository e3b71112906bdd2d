// args: --target avr --target cortex-m4
#include <stddef.h>

constexpr long firstCalibration = 39168;

bool isCalibration(int command) { return command >= firstCalibration; } // expect: portability/int-width on avr
bool isDue(unsigned &ticks) { return ++ticks == 100000; } // expect: portability/int-width on avr

bool isTooLong(unsigned length) { return length > 0x10000; }
bool isHuge(size_t length) { return length > 100000; }
long clamped(int value) { return value < 100000 ? value : 100000; }
bool isPattern(int value) { return value == 0x9900; }
