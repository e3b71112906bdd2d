// args: --target x86_64-linux
#include <stdint.h>

union any_pointer { void *raw; float *level; uint32_t *word; uint8_t *byte; };

uint32_t by_assignment(float level) {
    union any_pointer pointer;
    pointer.level = &level;
    return *pointer.word; // expect: aliasing/type-pun
}

uint32_t by_initialiser(float level) {
    union any_pointer pointer = { &level };
    return pointer.word[0]; // expect: aliasing/type-pun
}

uint32_t as_it_was(uint32_t word) {
    union any_pointer pointer = { .raw = &word };
    return *pointer.word + *pointer.byte;
}

uint32_t of_unknown_memory(void *block) {
    union any_pointer pointer = { block };
    return *pointer.word;
}

struct node { union { float *level; long *count; } detail; uint32_t size; };
union slot { struct node *node; char *name; };

uint32_t store_behind_it(union slot *slot, struct node *node, float *level) {
    slot->node = node;
    slot->node->detail.level = level;
    return slot->node->size;
}
