// args: --target cortex-m0 --std c++23
export module board;

export namespace pins { int mask(int pin) { return pin << 40; } } // expect: portability/shift-width
export { int port(int pin) { return pin << 40; } } // expect: portability/shift-width
extern "C++" template <class T> int linked(T) { return 1 << 40; } // expect: portability/shift-width

constexpr int late(int v) { if consteval { return 1; } else { return v << 40; } } // expect: portability/shift-width
constexpr int early(int v) { if !consteval { return v << 40; } return 0; } // expect: portability/shift-width
template <class T> int with_id(T t) requires requires { t.id; } { return 1 << 40; } // expect: portability/shift-width

constexpr int width = 40;
template <class T> struct Port { static constexpr int width = 4; static int all, top; };
template <class T> int Port<T>::top = 1 << 40; // expect: portability/shift-width
template <class T> int Port<T>::all = 1 << width;
