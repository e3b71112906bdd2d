// args: --target x86_64-linux
#include <algorithm>
#include <cstdint>
#include <iterator>
#include <string>
#include <vector>

void by_count(uint32_t value, uint8_t *out) {
    std::copy_n(reinterpret_cast<uint8_t *>(&value), 2, out); // expect: portability/byte-order
}

void by_end(uint32_t value, std::vector<uint8_t> &out) {
    auto *bytes = reinterpret_cast<uint8_t *>(&value); // expect: portability/byte-order
    std::copy(bytes, bytes + 2, std::back_inserter(out));
}

void inserted(uint32_t value, std::vector<uint8_t> &out) {
    auto *bytes = reinterpret_cast<uint8_t *>(&value); // expect: portability/byte-order
    out.insert(out.end(), bytes, bytes + 3);
}

void appended(uint32_t value, std::string &out) {
    out.append(reinterpret_cast<char *>(&value), 1); // expect: portability/byte-order
}

void whole(uint32_t value, std::vector<uint8_t> &out) {
    auto *bytes = reinterpret_cast<uint8_t *>(&value);
    out.insert(out.end(), bytes, bytes + sizeof value);
}

void to_an_unknown_end(uint32_t value, uint8_t *out) {
    auto *bytes = reinterpret_cast<uint8_t *>(&value);
    auto *end = bytes + sizeof value;
    std::copy(bytes, end, out);
}
