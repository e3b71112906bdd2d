// args: --target cortex-m4
namespace card {
constexpr int kilo = 1024;
const unsigned long long capacity = 4 * kilo * kilo * kilo; // expect: portability/constant-overflow // fix: safe
const unsigned long long capacityWidened = 4ULL * kilo * kilo * kilo;
const int mask = (1 << 31) - 1; // expect: portability/constant-overflow
}
