// args: --target x86_64-linux
struct Port {
    volatile char *base;
    void select() { base = 0x25; } // expect: pointer/implicit-int // fix: safe
    void write(int value);
    void write(const char *text);
};

struct Text {
    Text(const char *);
};

void overloads(Port &port, const int &count) {
    port.write("ok");
    port.write(count);
    [[maybe_unused]] Text text = "ok";
    bool isOpen = port.base;
}
