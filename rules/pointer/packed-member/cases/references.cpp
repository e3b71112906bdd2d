// args: --target cortex-m0
#include <cstdint>

#pragma pack(push, 1)
struct Frame { std::uint8_t kind; std::uint32_t length; };
#pragma pack(pop)
void clamp(std::uint32_t &value);

void bound(Frame &frame) { clamp(frame.length); } // expect: pointer/packed-member
void copied(Frame &frame) { std::uint32_t length = frame.length; clamp(length); frame.length = length; }
