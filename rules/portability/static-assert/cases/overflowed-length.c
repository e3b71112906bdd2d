// args: --target avr
#define WIDTH 200
extern const char picture[WIDTH * WIDTH];
typedef char int_is_wide[1 - 2 * (sizeof(int) < 4)]; // expect: portability/static-assert
