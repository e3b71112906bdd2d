// args: --target cortex-m4 --flag=-fno-strict-aliasing
enum colour { RED, GREEN };
struct lamp { enum colour colour; };
int read_setting(int *out);

enum colour fresh(void) {
    enum colour chosen;
    { int raw = 0; read_setting(&raw); chosen = (enum colour)raw; } // expect: enum/size-assumption // fix: unsafe
    return chosen;
}
int in_member(struct lamp *lamp) {
    int raw;
    { int raw_ = (int)lamp->colour; raw = read_setting(&raw_); lamp->colour = (enum colour)raw_; } // expect: enum/size-assumption // fix: unsafe
    return raw;
}
int in_condition(struct lamp *lamp) {
    return read_setting((int *)&lamp->colour) == 0; // expect: enum/size-assumption // fix: none
}
