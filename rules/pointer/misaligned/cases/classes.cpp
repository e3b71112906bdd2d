// args: --target xtensa
#include <cstdint>

class Parser {
public:
    std::uint32_t next() { return *reinterpret_cast<const std::uint32_t *>(data_ + position_); } // expect: pointer/misaligned
    std::uint16_t header() { return reinterpret_cast<std::uint16_t &>(odd_[0]); } // expect: pointer/misaligned as error
    std::uint32_t word() { return *reinterpret_cast<std::uint32_t *>(aligned_); }

private:
    const std::uint8_t *data_;
    unsigned position_;
    char flag_;
    char odd_[2];
    alignas(4) char aligned_[4];
};

struct Small { char kind; };
struct Large : Small { double value; };
double down(Small *small) { return static_cast<Large *>(small)->value; }
