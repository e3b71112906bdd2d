// args: --target x86_64-linux --std c++20
#include <cstdint>
#include <cstring>

union Bits { float real; std::uint32_t word; std::uint8_t bytes[4]; struct { std::uint16_t low, high; } halves; }; // expect: aliasing/inactive-union-member
void receive(std::uint8_t *bytes, int count);
void refill(Bits &bits);

std::uint32_t assigned(float level) { Bits bits; bits.real = level; return bits.word; } // also: aliasing/inactive-union-member
std::uint32_t initialized(float level) { Bits bits{level}; return bits.word; } // also: aliasing/inactive-union-member
float designated(std::uint32_t word) { const Bits bits = {.word = word}; return bits.real; } // also: aliasing/inactive-union-member
std::uint32_t temporary(float level) { return Bits{level}.word; } // also: aliasing/inactive-union-member
std::uint8_t element(float level, int i) { Bits bits; bits.real = level; return bits.bytes[i]; } // also: aliasing/inactive-union-member
std::uint16_t part(Bits &bits) { bits.word = 1; return bits.halves.high; } // also: aliasing/inactive-union-member
float received() { Bits bits; receive(bits.bytes, 4); return bits.real; } // also: aliasing/inactive-union-member
std::uint32_t anonymous(float level) { union { float real; std::uint32_t word; }; real = level; return word; } // expect: aliasing/inactive-union-member

float in_a_loop(const std::uint8_t *from) {
    Bits bits;
    for (int i = 0; i < 4; i++) bits.bytes[i] = from[i];
    return bits.real; // also: aliasing/inactive-union-member
}

class Sensor {
public:
    std::uint32_t raw(float level) { bits_.real = level; return bits_.word; } // also: aliasing/inactive-union-member
    std::uint32_t last() const { return bits_.word; }

private:
    Bits bits_;
};

float same(float level) { Bits bits; bits.word = 0; bits.real = level; return bits.real; }
float cleared() { Bits bits = {0}; return static_cast<float>(bits.word); }
std::uint32_t changed(float level) { Bits bits{level}; refill(bits); return bits.word; }
std::uint32_t copied_whole(Bits other) { Bits bits{1.0f}; bits = other; return bits.word; }

float tagged(bool is_real) {
    Bits bits;
    if (is_real) bits.real = 1;
    else bits.word = 1;
    return is_real ? bits.real : static_cast<float>(bits.word);
}

struct Key { int kind; int code; };
struct Move { int kind; float x; };
union Event { Key key; Move move; };
int common(Event &event) { event.move.kind = 2; return event.key.kind; }
int past_common(Event &event) { event.move.x = 2; return event.key.code; } // expect: aliasing/inactive-union-member

struct Entry { int number; };
struct Handle { int number; template <class Source> Handle &operator=(const Source &); };
union Reply { int size; Handle handle; };

void answer(Reply &reply, Entry entry) {
    reply.size = 0;
    reply.handle = entry;
}
