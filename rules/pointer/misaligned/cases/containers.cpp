// args: --target cortex-m0 --std c++20
#include <array>
#include <cstdint>
#include <memory>
#include <span>
#include <string>
#include <vector>
using Frame = std::array<uint8_t, 8>;
uint32_t in_array(const Frame &frame) { return *reinterpret_cast<const uint32_t *>(frame.data()); } // expect: pointer/misaligned
uint32_t in_span(std::span<const uint8_t> bytes) { return *reinterpret_cast<const uint32_t *>(bytes.data()); } // expect: pointer/misaligned
uint32_t past_start(std::vector<uint8_t> &bytes) { return *reinterpret_cast<uint32_t *>(&bytes[1]); } // expect: pointer/misaligned
uint32_t anywhere(std::vector<uint8_t> &bytes, int at) { return *reinterpret_cast<uint32_t *>(&bytes.at(at)); } // expect: pointer/misaligned
uint32_t in_text(const std::string &text) { return *reinterpret_cast<const uint32_t *>(text.c_str() + 2); } // expect: pointer/misaligned

uint32_t at_start(std::vector<uint8_t> &bytes) { return *reinterpret_cast<uint32_t *>(bytes.data()); }
uint32_t in_steps(std::vector<uint8_t> &bytes, int word) { return *reinterpret_cast<uint32_t *>(&bytes[4 * word]); }
uint32_t owned(std::unique_ptr<uint8_t[]> &bytes) { return *reinterpret_cast<uint32_t *>(bytes.get()); }
uint32_t in_aligned_array() {
    alignas(4) Frame frame{};
    return *reinterpret_cast<uint32_t *>(frame.data());
}
class Port {
    uint32_t count;
    Frame frame;
    uint32_t first() { return *reinterpret_cast<uint32_t *>(frame.data()); }
};
