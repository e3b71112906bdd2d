// args: --target x86_64-linux
#define LOW(x) (*(const int *)&(x))
#define HIGH(x) (*(1 + (const int *)&(x)))

int is_zero(double x) { return (HIGH(x) | LOW(x)) == 0; }
int bits_of(double x) { return LOW(x); } // expect: aliasing/pun-size

void write_samples(const short *samples, int count);

void lend_the_room(double level) {
    static double room[1024];
    write_samples((const short *)room, 4096);
    write_samples((const short *)&level, 1); // expect: aliasing/pun-size
}
