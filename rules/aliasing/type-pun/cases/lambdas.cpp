// args: --target x86_64-linux --std c++17
#include <cstdint>
#include <utility>

std::uint32_t cast_inside(float level, std::uint32_t word) {
    auto bits = [](void *object) { return *static_cast<std::uint32_t *>(object); }; // expect: aliasing/type-pun
    auto same = [](void *object) { return *static_cast<std::uint32_t *>(object); };
    return bits(&level) + same(&word);
}

std::uint32_t cast_outside(float level) {
    auto load = [](const std::uint32_t *word) { return *word; };
    auto is_set = [](const std::uint32_t *word) { return word != nullptr; };
    return is_set(reinterpret_cast<std::uint32_t *>(&level)) +
           load(reinterpret_cast<std::uint32_t *>(&level)); // expect: aliasing/type-pun
}

void start(void (*task)(void *), void *context);
void as_callback() {
    static float level;
    start([](void *context) { *static_cast<std::uint32_t *>(context) = 0; }, &level); // expect: aliasing/type-pun
}

std::uint32_t moved(float level) { return reinterpret_cast<std::uint32_t &&>(std::move(level)); } // expect: aliasing/type-pun
