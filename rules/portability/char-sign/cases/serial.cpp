// args: --target avr --target xtensa
struct Port {
    int read();
    bool idle() {
        char next = read();
        return next == -1; // expect: portability/char-sign on xtensa
    }
    static bool isStart(const char &c) { return c == 0xAA; } // expect: portability/char-sign on avr // fix: safe
};
