// args: --target x86_64-linux --target x86_64-windows --std c++20
#include <cstdint>

std::uint32_t equal_sizes(float f) { return *reinterpret_cast<std::uint32_t *>(&f); } // expect: aliasing/type-pun // fix: safe
unsigned long unequal_on_windows(double d) { return *reinterpret_cast<unsigned long *>(&d); } // expect: aliasing/type-pun // fix: safe
