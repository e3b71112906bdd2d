// args: --target cortex-m0
#include <stdint.h>
#define GONE_FORWARD ((void *)0x00100100)
#define GONE_BACKWARD ((void *)0x122)

struct ring { struct ring *forward, *backward; };
static void join(struct ring *before, struct ring *after) {
    after->backward = before;
    before->forward = after;
}
static void leave(struct ring *member) {
    join(member->backward, member->forward);
    member->forward = (struct ring *)GONE_FORWARD;
    member->backward = GONE_BACKWARD;
}
void drain(struct ring *head) {
    while (head->forward != head) leave(head->forward);
}

struct descriptor { struct descriptor *next; uint32_t control; };
void chain(struct descriptor *first) {
    first->next = (struct descriptor *)0x40028000; // expect: pointer/mmio-volatile
    first->next->control = 1;
}

struct timer { uint32_t control; };
struct driver { struct timer *registers; };
void start(struct driver *driver) {
    driver->registers = (struct timer *)0x00100100; // expect: pointer/mmio-volatile
    driver->registers->control = 1;
}
