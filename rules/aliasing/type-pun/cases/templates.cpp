// args: --target x86_64-linux
#include <cstdint>

template <class T> std::uint32_t with_any(T, float level) { return *reinterpret_cast<std::uint32_t *>(&level); } // expect: aliasing/type-pun
template <class T> T dependent(float level) { return *reinterpret_cast<T *>(&level); }

typedef float Sample;
template <class Sample> std::uint32_t hidden(Sample sample) { return *reinterpret_cast<std::uint32_t *>(&sample); }

template <int Count> class Filter {
    static_assert(sizeof(int) == 0, "only its specialisations may be used");
    float gain_;
    float taps_[Count];

public:
    int raw_gain() const { return *reinterpret_cast<const int *>(&gain_); } // expect: aliasing/type-pun
};

struct Port {
    double scale;
    template <class T> long send(T) { return *reinterpret_cast<long *>(&scale); } // expect: aliasing/type-pun
};

template <int Cycles> void wait(char *counter) { wait<Cycles - 1>(counter); }
template <> void wait<4>(char *counter) { wait<2>(counter); }
template <class T> void wipe(T *begin, unsigned long count);
template <class T> void wipe(T *begin, T *end, unsigned long count = 0) { wipe(begin, count); }

float level;
float spare;
template <class T, int Size> class Queue;
template <class T, int Size> class Queue {
    typedef std::uint32_t Word;
    T level;
    float load;
    float taps[Size];
    Word dependent();
    Word own() const;
    static Word global();
    Queue();
};
template <class T, int Size> std::uint32_t Queue<T, Size>::dependent() { return *reinterpret_cast<Word *>(&level); }
template <class T, int Size> typename Queue<T, Size>::Word Queue<T, Size>::own() const { return *reinterpret_cast<const Word *>(&this->load); } // expect: aliasing/type-pun
template <class T, int Size> std::uint32_t Queue<T, Size>::global() { return *reinterpret_cast<std::uint32_t *>(&spare); } // expect: aliasing/type-pun
template <class T, int Size> Queue<T, Size>::Queue() : load(0) { *reinterpret_cast<std::uint32_t *>(&load) = 1; } // expect: aliasing/type-pun
