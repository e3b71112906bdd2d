// args: --target x86_64-linux --std c++17
#include <cstddef>
#include <cstdint>
#include <new>

enum class Level : std::uint32_t { Low, High };

class Sample {
public:
    std::uint32_t bits() const { return *reinterpret_cast<const std::uint32_t *>(&value_); } // expect: aliasing/type-pun
    std::uint32_t by_reference() { return reinterpret_cast<std::uint32_t &>(value_); } // expect: aliasing/type-pun
    std::uint32_t by_helper() const { return load(&value_); }
    std::byte first() const { return *reinterpret_cast<const std::byte *>(&value_); }

private:
    static std::uint32_t load(const void *from) { return *static_cast<const std::uint32_t *>(from); } // expect: aliasing/type-pun
    float value_ = 0;
};

static void decode(std::uint32_t &out) { out = 1; }
void into_enum(Level &level) { decode(reinterpret_cast<std::uint32_t &>(level)); } // expect: aliasing/type-pun

std::uint32_t named_reference(float level) {
    auto &bits = reinterpret_cast<std::uint32_t &>(level); // expect: aliasing/type-pun
    return bits;
}

std::uint64_t from_new() { return *reinterpret_cast<std::uint64_t *>(new double(1)); } // expect: aliasing/type-pun

struct Point { int x, y; };
int in_storage() {
    alignas(Point) unsigned char storage[sizeof(Point)];
    new (storage) Point{1, 2};
    return reinterpret_cast<Point *>(storage)->y + std::launder(reinterpret_cast<Point *>(storage))->x;
}
