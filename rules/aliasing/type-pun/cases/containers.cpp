#include <array>
#include <cstdint>
#include <memory>
#include <vector>
uint32_t first(std::vector<float> &levels) { return *reinterpret_cast<uint32_t *>(levels.data()); } // expect: aliasing/type-pun
uint32_t second(std::array<float, 2> &levels) { return reinterpret_cast<uint32_t &>(levels[1]); } // expect: aliasing/type-pun
uint32_t owned(std::unique_ptr<float> &level) { return *reinterpret_cast<uint32_t *>(&*level); } // expect: aliasing/type-pun
struct Sensor { float gain; };
uint32_t gain(std::shared_ptr<Sensor> sensor) { return *reinterpret_cast<uint32_t *>(&sensor->gain); } // expect: aliasing/type-pun
uint32_t sum(std::vector<float> &levels) {
    uint32_t total = 0;
    for (auto &level : levels) total += *reinterpret_cast<uint32_t *>(&level); // expect: aliasing/type-pun
    return total;
}
namespace brought_in {
using std::vector;
uint32_t first(vector<float> &levels) { return *reinterpret_cast<uint32_t *>(levels.data()); } // expect: aliasing/type-pun
}

uint32_t twin(std::vector<int32_t> &counts) { return *reinterpret_cast<uint32_t *>(counts.data()); }
uint32_t in_bytes(std::vector<uint8_t> &bytes) { return *reinterpret_cast<uint32_t *>(bytes.data()); }
template <class T> uint32_t dependent(std::vector<T> &values) { return *reinterpret_cast<uint32_t *>(values.data()); }
namespace own {
template <class T> struct vector { uint32_t *data(); };
uint32_t first(vector<float> &levels) { return *reinterpret_cast<uint32_t *>(levels.data()); }
}
