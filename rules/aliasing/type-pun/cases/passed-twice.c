// args: --target x86_64-linux
#include <stdlib.h>

struct message { int length; char body[]; };

static int patch(int *word, short *half) {
    *word = 1;
    *half = 2;
    return *word;
}
int on_the_heap(void) {
    void *block = calloc(1, 8);
    return patch(block, block); // expect: aliasing/type-pun as error
}
int in_a_body(struct message *message) {
    int *word = (int *)message->body; // expect: aliasing/type-pun as error
    return patch(word, (short *)message->body);
}
int side_by_side(void) {
    char *block = calloc(1, 8);
    return patch((int *)block, (short *)(block + 4));
}

static int total(const int *word, const short *half) { return *word + *half; }
int only_read(void *block) { return total(block, block); }

union cell { int whole; float real; };
static int through_union(int *word, union cell *cell) {
    *word = 1;
    cell->real = 2;
    return *word;
}
int in_a_union(void *block) { return through_union(block, block); }
