// args: --target x86_64-linux
struct header { int length; };
struct trailer { float level; };

static int rounded(int bytes) { return (bytes + 3) / 4 * 4; }

float behind(struct header *header) {
    return ((struct trailer *)(void *)((char *)header + rounded(sizeof *header + header->length)))->level;
}

float in_the_array(struct header *headers, int index) {
    return ((struct trailer *)(headers + index))->level; // expect: aliasing/struct-cast
}

float through_a_union(struct header header) {
    union { struct header *header; struct trailer *trailer; } either = { &header };
    return either.trailer->level; // expect: aliasing/struct-cast
}

struct header *new_contexts(int count);

void fill_slot(int slot) {
    struct header *contexts = new_contexts(slot + 1);
    ((struct trailer *)&contexts[slot])->level = 0;
}
