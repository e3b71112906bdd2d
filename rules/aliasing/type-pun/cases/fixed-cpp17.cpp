// args: --target x86_64-linux --std c++17
#include <cstdint>
#include <cstdio>

struct Sample {
    float value;
    std::uint32_t bits() const { return *reinterpret_cast<const std::uint32_t *>(&value); } // expect: aliasing/type-pun // fix: safe
    bool isNegative(bool isValid) { return isValid && reinterpret_cast<std::int32_t &>(value) < 0; } // expect: aliasing/type-pun // fix: safe
    void setExponent(unsigned e) { reinterpret_cast<std::uint32_t &>(value) = e << 23; } // expect: aliasing/type-pun // fix: safe
};

int main() {
    Sample sample{-1.0f};
    std::printf("%x %d\n", sample.bits(), sample.isNegative(true));
    sample.setExponent(130);
    std::printf("%a\n", sample.value);
}
