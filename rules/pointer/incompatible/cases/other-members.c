// args: --target cortex-m4 --only pointer/incompatible --only pointer/implicit-int --only aliasing/type-pun
#include "generated/settings.h"

struct stored { int id; };
struct sent { struct sent *next; };
struct session {
#ifdef WITH_BROKER
    struct stored *queue;
#else
    struct sent *queue;
#endif
    struct sent *last;
};
void drop_all(struct stored **queue);

void restart(struct session *session, struct stored *message) {
    drop_all(&session->queue);
    session->queue = message;
    session->queue->next = message;
    session->last = message; // expect: pointer/incompatible
}

struct transform {
    const char *name;
#ifdef FIXED_POINT
    int scale_shift;
#endif
    int shift;
    const short *order;
};
static const short order[2];
const struct transform by_position = { "fft", 8, 0, order };
const struct transform shifted = { "fft", 8, 3 };
const struct transform by_name = { .shift = order }; // expect: pointer/implicit-int
const struct transform before_it = { 7 }; // expect: pointer/implicit-int

struct reading {
#ifdef WITH_HISTORY
    void *samples[4];
#else
    void *sample;
#endif
};

long bits_of(float level) {
    struct reading reading = { &level };
    long *word = reading.sample; // expect: aliasing/type-pun
    return *word;
}
