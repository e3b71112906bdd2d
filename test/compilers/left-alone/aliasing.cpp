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

// works: struct-cast, base and derived classes, and an object whose destructor has run, in its pool
#include <new>
struct Slot { Slot *next; };
struct Job : Key { long more; ~Job() {} };
Slot *free_slots;
APART int use(Job *job, Key *key) { job->code = 1; key->code = 2; int code = job->code; job->~Job(); Slot *slot = new (job) Slot{ free_slots }; free_slots = slot; return code; }
int main() { Job *job = new Job; return use(job, job) != 2 || free_slots->next != nullptr; }

// works: enum/out-of-range, a value within the range that no enumerator has, and any of a fixed type
enum Flags { FlagA = 1, FlagB = 4 };
enum class Code : unsigned char { Ok };
APART bool are_kept(Flags flags, Code code) { return flags == static_cast<Flags>(7) && code == static_cast<Code>(200); }
int main() { return !are_kept(static_cast<Flags>(7), static_cast<Code>(200)); }
