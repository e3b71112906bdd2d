// args: --target cortex-m0 --target x86_64-linux --std c++17
#include <array>
#include <cstdint>
#include <limits>
#include <type_traits>

enum Mode { Off, On };
constexpr unsigned bits_in(unsigned bytes) { return 8 * bytes; }

static_assert(std::is_same_v<int32_t, int>); // expect: portability/static-assert
static_assert(std::is_signed<char>::value); // expect: portability/static-assert
static_assert(sizeof(std::underlying_type_t<Mode>) == 4); // expect: portability/static-assert
static_assert(std::numeric_limits<long>::digits == 63); // expect: portability/static-assert
static_assert(sizeof(std::array<long, 2>) == 16); // expect: portability/static-assert
static_assert(bits_in(sizeof(void *)) == 32); // expect: portability/static-assert

static_assert(std::is_same_v<uint8_t, unsigned char>);
static_assert(std::is_same_v<sdk_word, int>);
static_assert(std::is_signed_v<sdk_word>);

namespace own {
template <class, class> struct is_same { static constexpr bool value = true; };
static_assert(is_same<int, long>::value);
}

constexpr int counted(int limit) {
    int count = 0;
    while (count < limit) count++;
    return count;
}
static_assert(counted(3) == 3);
