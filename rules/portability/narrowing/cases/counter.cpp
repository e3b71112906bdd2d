// args: --target cortex-m4
#include <cstdint>
class Counter {
public:
    std::uint16_t next() const { return value_ + 1; } // expect: portability/narrowing // fix: safe
    std::uint16_t half() const { return value_ / 2; }

private:
    std::uint16_t value_ = 0;
};
