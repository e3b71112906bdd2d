// args: --target x86_64-linux --std c++20
#include <bit>
#include <cstdint>
#include <iterator>
#include <memory>
#include <vector>

uint32_t by_addressof(float level) { return *reinterpret_cast<uint32_t *>(std::addressof(level)); } // expect: aliasing/type-pun
uint32_t by_data(float (&levels)[2]) { return *reinterpret_cast<uint32_t *>(std::data(levels)); } // expect: aliasing/type-pun
uint32_t by_begin(float (&levels)[2]) { return *reinterpret_cast<uint32_t *>(std::begin(levels)); } // expect: aliasing/type-pun
uint32_t by_front(std::vector<float> &levels) { return *reinterpret_cast<uint32_t *>(&levels.front()); } // expect: aliasing/type-pun
uint32_t by_iterator(std::vector<float> &levels) { return *reinterpret_cast<uint32_t *>(&*levels.begin()); } // expect: aliasing/type-pun
uint32_t of_the_pointer(float level) { return *std::bit_cast<uint32_t *>(&level); } // expect: aliasing/type-pun
uint32_t of_the_value(float level) { return std::bit_cast<uint32_t>(level); }

namespace own {
template <class T> void *addressof(T &);
uint32_t by_a_namesake(float level) { return *static_cast<uint32_t *>(addressof(level)); }
}

uint32_t by_capture(float level) {
    return [&bits = level] { return *reinterpret_cast<uint32_t *>(&bits); }(); // expect: aliasing/type-pun
}

uint32_t hidden_by_capture(float level) {
    return [level = uint32_t{1}]() mutable { return *reinterpret_cast<uint32_t *>(&level); }() + uint32_t(level);
}
