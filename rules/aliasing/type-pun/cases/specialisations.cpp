// args: --target x86_64-linux
float held;
typedef float Level;

template <class T> struct Box { float held; int raw(); int renamed(); template <class U> int given(U); };
template <class T> int Box<T>::raw() { return *(int *)&held; } // expect: aliasing/type-pun
template <class U> int Box<U>::renamed() { return *(int *)&held; } // expect: aliasing/type-pun
template <class T> template <class Level> int Box<T>::given(Level level) { return *(int *)&level; }

template <class T> struct Box<T *> { int held; int raw(); int local(float); };
template <class T> int Box<T *>::raw() { return *(int *)&held; }
template <class T> int Box<T *>::local(float level) { return *(int *)&level; } // expect: aliasing/type-pun

template <> struct Box<char> {
    double held;
    long raw() { return *(long *)&held; } // expect: aliasing/type-pun
};
template <class Result, class... Given> struct Box<Result(Given...)> : decltype(base<Result>()) {
    int raw(float level) { return *(int *)&level; } // expect: aliasing/type-pun
};

struct Gain {
    float held;
    template <class T> Gain(T, int *bits) { *bits = *(int *)&held; } // expect: aliasing/type-pun
};
