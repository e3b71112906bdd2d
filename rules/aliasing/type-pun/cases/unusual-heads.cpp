// args: --target x86_64-linux
#include "wire_library.h"

int Offset(int index);

int with_namesake(wire::Offset<wire::Vector<int>> table, float level) { return *(int *)&level; } // expect: aliasing/type-pun
int with_no_comma(float level, const char *format...) { return *(int *)&level; } // expect: aliasing/type-pun

auto with_trailing_return(float level) -> Result<int> { return *(int *)&level; } // expect: aliasing/type-pun
auto with_trailing_reference(float level) -> Slot<const int &> & { return slot(*(int *)&level); } // expect: aliasing/type-pun

struct Radio {
    float gain;
    void (*on_ready)(){};
    word_t : 4;
    int raw() { return *(int *)&gain; } // expect: aliasing/type-pun
};

template <int Size> struct Mixer {
    float gain;
    template <class Source> int feed(Source source);
    int raw();
};
template <int Size> template <class Source> int Mixer<Size>::feed(Source) { return *(int *)&gain; } // expect: aliasing/type-pun
template <> int Mixer<2>::raw() { return *(int *)&gain; } // expect: aliasing/type-pun
