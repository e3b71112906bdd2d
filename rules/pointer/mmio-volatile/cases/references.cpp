// args: --target cortex-m0
#include <cstdint>

constexpr std::uintptr_t kBase = 0x40004400;
static std::uint32_t &status() { return *reinterpret_cast<std::uint32_t *>(kBase); } // expect: pointer/mmio-volatile
static volatile std::uint32_t &data() { return *reinterpret_cast<volatile std::uint32_t *>(kBase + 4); }

void send(std::uint32_t value) {
    while (status() == 0) {}
    data() = value;
}

class Timer {
public:
    Timer() : count_(reinterpret_cast<std::uint32_t *>(kBase + 8)) {} // expect: pointer/mmio-volatile
    std::uint32_t now() const { return *count_; }

private:
    std::uint32_t *count_;
};
