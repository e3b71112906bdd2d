// Several of the cross compilers come without a C++ library, and `gcc -m32` with only the part that all targets share.
#if __has_include(<array>) && __has_include(<bits/c++config.h>) == __has_include(<bits/stl_algobase.h>)
#include <algorithm>
#include <array>
#include <climits>
#include <cstddef>
#include <limits>
#include <type_traits>

#define HOLDS(...) static_assert(__VA_ARGS__, #__VA_ARGS__)

enum Mode { Off, On };
enum Level { Low = -1, High = 300 };
enum class Code : unsigned char { None };

HOLDS(sizeof(std::underlying_type_t<Mode>) == sizeof(Mode));
HOLDS(std::is_signed<std::underlying_type<Level>::type>::value);
HOLDS(std::is_same<std::underlying_type_t<Code>, unsigned char>::value);
HOLDS(!std::is_same<char, signed char>::value && !std::is_same<int, const int>::value);
HOLDS(std::is_signed<char>::value == (CHAR_MIN < 0) && std::is_unsigned<bool>::value && std::is_enum<Mode>::value);
HOLDS(std::is_same<std::make_unsigned_t<const long>, const unsigned long>::value);
HOLDS(std::is_same<std::make_signed_t<char>, signed char>::value);
HOLDS(std::is_same<std::decay_t<const int (&)[2]>, const int *>::value);
HOLDS(std::is_same<std::remove_cv_t<std::remove_pointer_t<volatile int *>>, int>::value);
HOLDS(std::is_same<std::add_pointer_t<std::remove_reference_t<int &>>, int *>::value);
HOLDS(sizeof(std::conditional_t<(sizeof(long) > 4), char[2], char[3]>) == (sizeof(long) > 4 ? 2 : 3));

HOLDS(std::numeric_limits<long>::max() == LONG_MAX && std::numeric_limits<char>::lowest() == CHAR_MIN);
HOLDS(std::numeric_limits<int>::digits == 8 * sizeof(int) - 1 && !std::numeric_limits<unsigned>::is_signed);
HOLDS(sizeof(std::numeric_limits<short>::min()) == sizeof(short));

struct Point { char tag; long x; };
struct WithTemplates { char tag; std::array<long long, 3> values; std::array<std::array<Point, 2>, 2> grid; };
struct WithArrays { char tag; long long values[3]; Point grid[2][2]; };
HOLDS(sizeof(WithTemplates) == sizeof(WithArrays) && alignof(WithTemplates) == alignof(WithArrays));
HOLDS(offsetof(WithTemplates, grid) == offsetof(WithArrays, grid));

struct __attribute__((packed)) Packed { char tag; std::array<short, 2> values; };
HOLDS(sizeof(Packed) == 5);

extern short low, high;
extern std::array<char, 3> three;
HOLDS(sizeof((std::min)(low, high)) == sizeof(short) && sizeof(std::max<long long>(low, 1)) == sizeof(long long));
HOLDS(sizeof(three.size()) == sizeof(std::size_t));

using namespace std;
HOLDS(is_same<underlying_type_t<Code>, unsigned char>::value && numeric_limits<unsigned char>::max() == 255);
#endif
