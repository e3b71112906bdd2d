// args: --target avr --target cortex-m4
#define WIDTH 200
extern const char picture[WIDTH * WIDTH]; // expect: portability/constant-overflow on avr
extern const char row[WIDTH * 3];
