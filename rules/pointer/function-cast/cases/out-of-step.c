// args: --target cortex-m4
#include <stdint.h>

struct packet { void *payload; };
struct tagged { struct packet packet; int tag; };
struct link { int mtu; };
typedef int (*input_t)(struct packet *, struct link *);
typedef void (*handler_t)(void *context, const char *topic, int32_t id, void *data);
int mtu_of(struct link *link), swapped(struct link *link, struct packet *packet), tag_of(struct tagged *tagged);
void flush(int32_t id, void *data), by_number(uintptr_t number);

input_t shifted = (input_t)mtu_of; // expect: pointer/function-cast as warning
input_t reversed = (input_t)swapped; // expect: pointer/function-cast as warning
handler_t late = (handler_t)flush; // expect: pointer/function-cast as warning
input_t derived = (input_t)tag_of; // expect: pointer/function-cast as note
handler_t numbered = (handler_t)by_number; // expect: pointer/function-cast as note
