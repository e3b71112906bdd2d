// args: --target avr --target x86_64-linux
#include <limits.h>
#include <stdint.h>
#define MILLI 1000
#define SECONDS(n) ((n) * MILLI)
enum { PAGE = 256, PAGES = 128 };
static const int rate = 9600;
void wait(uint32_t);

void literal(void) { wait(500 * MILLI); } // expect: portability/constant-overflow on avr // fix: safe
void chain(void) { wait(24 * 60 * 60 * 1000); } // expect: portability/constant-overflow on avr // fix: safe
void by_macro(void) { wait(SECONDS(60)); } // expect: portability/constant-overflow on avr
void enumerators(void) { wait(PAGE * PAGES); } // expect: portability/constant-overflow on avr // fix: safe
void cast_too_late(void) { wait((uint32_t)(30000 + 30000)); } // expect: portability/constant-overflow on avr // fix: safe
void constant(void) { wait(rate * 16); } // expect: portability/constant-overflow on avr // fix: safe
void local(void) { int ms = 500; wait(ms * MILLI); } // expect: portability/constant-overflow on avr
int too_narrow(void) { return 200 * 200; } // expect: portability/constant-overflow on avr // fix: unsafe
int64_t everywhere(void) { return INT_MAX + 1; } // expect: portability/constant-overflow on avr,x86_64-linux
int64_t negated(void) { return -INT_MIN; } // expect: portability/constant-overflow on avr,x86_64-linux

static void wait_millis(int ms) { wait(ms * MILLI); } // expect: portability/constant-overflow on avr
void by_helper(void) { wait_millis(5); wait_millis(500); }

void widened(void) { wait(500L * MILLI); wait((uint32_t)500 * MILLI); wait(40000 * 2); }
unsigned wraps(void) { return 500u * MILLI; }
int lowest(void) { return -32767 - 1; }
void changed(int n) { int ms = 500; ms = n; wait(ms * MILLI); }
void cut_off(void) { wait(sizeof(int) > 2 ? 500 * MILLI : 0); }
