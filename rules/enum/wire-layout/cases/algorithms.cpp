// args: --target cortex-m0 --target x86_64-linux
#include <algorithm>
#include <cstdint>
#include <vector>

enum Mode { Off, On };

struct Request { Mode mode; }; // expect: enum/wire-layout
void encode(const Request &request, std::vector<uint8_t> &out) {
    auto *bytes = reinterpret_cast<const uint8_t *>(&request);
    out.insert(out.end(), bytes, bytes + sizeof request);
}

struct Reply { Mode mode; }; // expect: enum/wire-layout
void decode(const uint8_t *in, Reply &reply) { std::copy_n(in, sizeof reply, reinterpret_cast<uint8_t *>(&reply)); }

struct State { Mode mode; };
void remember(const State *states, State *out) { std::copy(states, states + 2, out); }
