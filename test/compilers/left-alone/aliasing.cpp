#include <cstring>
#define APART __attribute__((noinline))
struct Key { int kind; int code; };
struct Move { int kind; float x; };
union Event { Key key; Move move; unsigned char bytes[8]; };

// works: inactive-union-member, the leading members that two structs have in common
APART int kind_of(Event &event) { event.key.kind = 1; event.move.kind = 2; return event.key.kind; }
int main() { Event event; return kind_of(event) != 2; }

// works: inactive-union-member, bytes that `memcpy` filled, and a union that was only cleared
volatile int seven = 7;
int main() {
    Event event, cleared = {0};
    int words[2] = { 1, seven };
    std::memcpy(event.bytes, words, sizeof words);
    return event.key.code != 7 || cleared.move.x != 0;
}

// works: inactive-union-member, a union whose last write is in another function
static void move(Event &event) { event.move = Move{ 2, 1.0f }; }
APART int code_of(Event &event) { move(event); return event.key.code; }
int main() { Event event{}; return code_of(event) != 0x3F800000; }
