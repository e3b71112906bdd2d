// args: --target x86_64-linux
#include <cstdint>

constexpr std::uint32_t base = 0x40004400;
const unsigned offset = 4;

void *carried(int id) { return reinterpret_cast<void *>(id); } // expect: pointer/int-size // fix: safe
char *constant() { return reinterpret_cast<char *>(base + offset); }
char &same_object(int &word) { return reinterpret_cast<char &>(word); }
