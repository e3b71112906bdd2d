// args: --target cortex-m0 --target x86_64-linux
#include <array>
#include <cstdint>
#include <cstdio>

struct Samples { std::array<long, 2> values; }; // expect: portability/wire-layout
struct Frame { std::array<uint8_t, 4> header; uint32_t length; };
struct Table { std::array<const char *, 2> names; };

void save(const Samples &samples, const Frame &frame, const Table &table, std::FILE *file) {
    std::fwrite(&samples, sizeof samples, 1, file);
    std::fwrite(&frame, sizeof frame, 1, file);
    std::fwrite(&table, sizeof table, 1, file);
}
