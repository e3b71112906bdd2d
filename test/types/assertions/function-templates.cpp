#include <stddef.h>
#include <stdint.h>

#define HOLDS(...) static_assert(__VA_ARGS__, #__VA_ARGS__)
#define CHOOSES(number, ...) HOLDS(sizeof(__VA_ARGS__) == number)

template <class A, class B> struct Same { static constexpr bool value = false; };
template <class A> struct Same<A, A> { static constexpr bool value = true; };
template <int N> struct Choice { char size[N]; };
template <class T> struct Deduced { typedef T Type; };
#define DEDUCES(type, call) HOLDS(Same<decltype(call), Deduced<type>>::value)

extern const volatile uint16_t reg;
extern uint8_t bytes[6];
extern const char *text;
extern long count;

template <class T> Deduced<T> byValue(T);
template <class T> Deduced<T> byReference(T &);
template <class T> Deduced<T> byConstReference(const T &);
template <class T> Deduced<T> byPointer(const T *);
template <class T> Deduced<T> forwarded(T &&);
DEDUCES(uint16_t, byValue(reg));
DEDUCES(uint8_t *, byValue(bytes));
DEDUCES(const char *, byValue("text"));
DEDUCES(int, byValue(bytes[0] + 1));
DEDUCES(bool, byValue(count < 1));
DEDUCES(short, byValue<short>(count));
DEDUCES(const volatile uint16_t, byReference(reg));
DEDUCES(uint8_t[6], byReference(bytes));
DEDUCES(volatile uint16_t, byConstReference(reg));
DEDUCES(char, byPointer(text));
DEDUCES(uint8_t, byPointer(bytes));
DEDUCES(long &, forwarded(count));
DEDUCES(long, forwarded(count + 1));

template <class T, size_t N> constexpr size_t lengthOf(const T (&)[N]) { return N; }
template <class T, size_t N> Choice<N> sized(T (&)[N]);
template <class To = uint16_t, class From> To narrowed(From, int rounding = 0);
template <int Bit> constexpr unsigned mask() { return 1u << Bit; }
template <class T> constexpr T larger(T a, T b) { return a < b ? b : a; }
CHOOSES(6, sized(bytes));
CHOOSES(2, narrowed(count));
CHOOSES(1, narrowed<char>(count, 1));
HOLDS(mask<3>() == 8 && larger(2, 7) == 7 && larger<uint8_t>(2, 7) == 7);

// Overloads.
template <class T, int N> struct Ring { T slots[N]; };
struct Log : Ring<char, 5> {};
struct Plain {};
extern Ring<int, 3> ring;
extern Log history;
extern Plain plain;
template <class T> Choice<1> send(T);
template <class T> Choice<2> send(T *);
template <class T> Choice<3> send(const T *);
template <class T, int N> Choice<4> send(const Ring<T, N> &);
Choice<5> send(long);
Choice<6> send(const Plain &);
CHOOSES(1, send(1));
CHOOSES(2, send(bytes));
CHOOSES(3, send(text));
CHOOSES(4, send(ring));
CHOOSES(1, send(history));
CHOOSES(5, send(count));
CHOOSES(1, send<>(count));
CHOOSES(6, send(plain));
template <class T, int N> Choice<N> capacity(Ring<T, N> &);
CHOOSES(5, capacity(history));
template <class T> Choice<1> pair(T, T);
Choice<2> pair(long, long);
CHOOSES(1, pair(1, 2));
CHOOSES(2, pair(1, 'a'));

template <bool, class T = void> struct EnableIf {};
template <class T> struct EnableIf<true, T> { typedef T Type; };
template <class T> typename EnableIf<sizeof(T) == 1, Choice<1>>::Type store(T);
template <class T> typename EnableIf<sizeof(T) != 1, Choice<2>>::Type store(T);
template <class T, typename EnableIf<sizeof(T) == 1, int>::Type = 0> Choice<1> load(T *);
template <class T, typename EnableIf<sizeof(T) != 1, int>::Type = 0> Choice<2> load(T *);
CHOOSES(1, store('a'));
CHOOSES(2, store(count));
CHOOSES(1, load(bytes));
CHOOSES(2, load(&count));

// Members, operators, and lookup by the arguments' namespaces.
template <class T> struct Stream {
    T peek() const;
    template <class U> U next();
    template <class U> static Deduced<U> describe(const U *);
    template <class U> Choice<sizeof(U)> operator<<(U);
};
extern Stream<uint16_t> stream;
CHOOSES(2, stream.peek());
CHOOSES(4, stream.next<uint32_t>());
CHOOSES(2, stream << reg);
DEDUCES(char, Stream<int>::describe(text));
namespace radio {
struct Frame {};
Choice<7> send(Frame);
}
extern radio::Frame frame;
CHOOSES(7, send(frame));

struct Cached { mutable int hits; int value; };
extern const Cached cached;
DEDUCES(int, byReference(cached.hits));
DEDUCES(const int, byReference(cached.value));
