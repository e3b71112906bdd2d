// args: --target x86_64-windows --target x86_64-linux
#include <cstdint>
namespace pins {
using Mask = unsigned long;
constexpr unsigned highest = 39;

struct Bank {
    Mask mask;
    std::uint64_t top() const { return mask << highest; } // expect: portability/shift-width on x86_64-windows // fix: safe
    std::uint64_t wide() const { return static_cast<std::uint64_t>(mask) << highest; }
};

struct Log { Log &operator<<(int); };
void write(Log &log) { log << 64; }
}
