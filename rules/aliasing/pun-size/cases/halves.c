// args: --target x86_64-linux
#define LOW(x) (*(const int *)&(x))
#define HIGH(x) (*(1 + (const int *)&(x)))

int is_zero(double x) { return (HIGH(x) | LOW(x)) == 0; }
int bits_of(double x) { return LOW(x); } // expect: aliasing/pun-size
