// args: --target cortex-m0 --std c++20
#include <type_traits>
template <class... Pins> int sum(Pins... pins) { return (pins + ...) + (1 << 40); } // expect: portability/shift-width
template <class... Pins> void each(Pins... pins) { (set(pins, 1 << 40), ...); } // expect: portability/shift-width
template <class... Pins> auto later(Pins... pins) { return [&pins...] { return 1 << 40; }; } // expect: portability/shift-width

template <class T> requires(sizeof(T) > 1) && Word<T> int wide(T) { return 1 << 40; } // expect: portability/shift-width
template <class T> requires requires(T pin) { pin.set(); } int settable(T) { return 1 << 40; } // expect: portability/shift-width

void with_lambda() {
    auto probe = []<bool First, bool Second>(const char *) { return 1 << 40; }; // expect: portability/shift-width
    probe.operator()<true, false>("pin");
}

template <class T> int destroyed(T &slot) { return slot.~Slot<T>(), 1 << 40; } // expect: portability/shift-width
template <int A, int B> struct Fixed { Fixed(long long); };
struct Number { template <int A, int B> operator Fixed<A, B>() const { return 1 << 40; } }; // expect: portability/shift-width
int placed() { return Field<At{0, 31}, 4>::mask | 1 << 40; } // expect: portability/shift-width

template <class T> constexpr bool is_pin = true;
template <class T> std::enable_if_t<is_pin<T> && sizeof(T) == 4, T> chosen(T) { return 1 << 40; } // expect: portability/shift-width
template <class T> constexpr int top_bit = 1 << 40; // expect: portability/shift-width
struct Mask { long long bits; template <class Pin> Mask(Pin) : bits{1 << 40} {} }; // expect: portability/shift-width
