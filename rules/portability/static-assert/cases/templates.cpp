// args: --target cortex-m4 --target x86_64-linux
enum Mode { Off, On };
struct Packet {
    Mode mode;
    static_assert(sizeof(Mode) == 4); // expect: portability/static-assert on cortex-m4
};

template <class T> void reject(T) { static_assert(sizeof(T) == 0, "only when it is used"); }
