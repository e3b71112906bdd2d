// args: --target x86_64-linux
#include "hash.h"
#include "hash-state.h"

void start(struct hash_room *room) { ((struct hash_state *)room)->sum = 0; } // expect: aliasing/struct-cast as note
long with_values(long low) {
    struct limits limits = {low, 9};
    return ((struct hash_state *)&limits)->sum; // expect: aliasing/struct-cast as error
}
