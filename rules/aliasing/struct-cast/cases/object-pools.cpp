// args: --target cortex-m0
#include <stdint.h>

struct Message { uint32_t id; };
struct Session { uint32_t key; ~Session(); };

union Slot { Slot *next; alignas(Message) char room[sizeof(Message)]; };
static Slot *slots;
void give(Message *message) {
    Slot *slot = reinterpret_cast<Slot *>(message);
    slot->next = slots;
    slots = slot;
}

struct Link { Link *next; };
static Link *links;
template <class T> void destroy(T *object) {
    object->~T();
    Link *link = reinterpret_cast<Link *>(object);
    link->next = links;
    links = link;
}
void end(Message *message, Session *session) {
    destroy(message);
    destroy(session);
}

void while_it_lives(Message *message) {
    Link *link = reinterpret_cast<Link *>(message); // expect: aliasing/struct-cast
    link->next = links;
    links = link;
}
