// args: --target cortex-m0 --target x86_64-linux
#include <cstddef>
#include <cstdint>
namespace bus {
enum class Command : std::uint8_t { Login, Leave };
enum Speed { Slow, Fast };
}
constexpr int kVendor = 0x101;

bus::Command vendor() { return static_cast<bus::Command>(kVendor); } // expect: enum/truncation on cortex-m0,x86_64-linux
bus::Speed turbo() { return bus::Speed(1000); } // expect: enum/truncation on cortex-m0 // fix: unsafe
bus::Command fits() { return static_cast<bus::Command>(200); }
std::byte low_byte(unsigned word) { return static_cast<std::byte>(word); }
