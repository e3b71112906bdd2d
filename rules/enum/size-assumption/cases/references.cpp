// args: --target cortex-m4 --target x86_64-linux
#include <cstdint>
#include <cstring>
enum Mode { Off, On };
enum class Small : std::uint8_t { Only };
enum class Whole { Only };
void parse(int &out);

void by_reference(Mode &mode) { parse(reinterpret_cast<int &>(mode)); } // expect: enum/size-assumption on cortex-m4
void fixed(Small &small) { *reinterpret_cast<int *>(&small) = 0; } // expect: enum/size-assumption on cortex-m4,x86_64-linux
void scoped(Whole &whole, int raw) { std::memcpy(&whole, &raw, sizeof raw); }
void enumerator(Mode &mode) { std::memset(&mode, 0, sizeof(Off)); }
