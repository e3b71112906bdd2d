// args: --target x86_64-linux --target x86_64-windows
#include <cstdint>

namespace hw { using Address = unsigned long; }

struct Channel {
    hw::Address self() { return reinterpret_cast<hw::Address>(this); } // expect: pointer/truncation on x86_64-windows // fix: unsafe
    hw::Address of(int &word) { return hw::Address(&word); } // expect: pointer/truncation on x86_64-windows
    std::uintptr_t whole() { return reinterpret_cast<std::uintptr_t>(this); }
    bool isSet(void *p) { return static_cast<bool>(p); }
};
