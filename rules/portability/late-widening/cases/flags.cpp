// args: --target x86_64-linux
#include <cstdint>
class Flags {
public:
    bool has(int n) const { return bits_ & (1 << n); } // expect: portability/late-widening // fix: unsafe
    void set(int n) { bits_ |= std::uint64_t{1} << n; }

private:
    std::uint64_t bits_ = 0;
};
