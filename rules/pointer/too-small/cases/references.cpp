// args: --target cortex-m4 --flag=-fno-strict-aliasing
#include <cstdint>

struct Counter {
    void read(std::uint32_t &into) const { into = total; }
    void read(std::uint32_t *into) const { *into = total; }
    std::uint32_t total;
};
void read_count(std::uint32_t *into);

std::uint16_t by_reference(const Counter &counter) {
    std::uint16_t result;
    counter.read(reinterpret_cast<std::uint32_t &>(result)); // expect: pointer/too-small
    return result;
}

std::uint16_t by_pointer() {
    std::uint16_t result;
    read_count(reinterpret_cast<std::uint32_t *>(&result)); // expect: pointer/too-small; fix: unsafe
    return result;
}

std::uint32_t whole(const Counter &counter) {
    std::int32_t result;
    counter.read(reinterpret_cast<std::uint32_t *>(&result));
    return result;
}
