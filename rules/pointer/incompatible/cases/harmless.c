// args: --target avr --only pointer/incompatible --only pointer/function-cast
struct job { int id; };
struct timer { long due; };
void clear(void *block);
void run(struct job *job);
void run_in(struct job *job, char mode);

void (*by_qualifier)(const void *) = clear; // expect: pointer/incompatible as note // expect: pointer/function-cast as note
void (*by_void)(void *) = run; // expect: pointer/incompatible as note // expect: pointer/function-cast as note
void (*other_struct)(struct timer *) = run; // expect: pointer/incompatible as error // expect: pointer/function-cast as note
void (*too_few)(struct job *) = run_in; // expect: pointer/incompatible as error // expect: pointer/function-cast as warning

char name[8];
char *first = &name; // expect: pointer/incompatible as note
char **as_pointer = &name; // expect: pointer/incompatible as error

struct steps { char (*dropped)(struct job *), (*used)(struct job *), (*copied)(struct job *), (*unseen)(struct job *); };
const struct steps steps = {
    .dropped = run, // expect: pointer/incompatible as note // expect: pointer/function-cast as note
    .used = run, // expect: pointer/incompatible as error // expect: pointer/function-cast as warning
    .copied = run, // expect: pointer/incompatible as error // expect: pointer/function-cast as warning
    .unseen = run, // expect: pointer/incompatible as error // expect: pointer/function-cast as warning
};
void hand_over(char (*const *step)(struct job *));

char take(const struct steps *with, struct job *job) {
    if (with->dropped) with->dropped(job);
    (void)(*with->dropped)(job);
    with->copied(job);
    hand_over(&with->copied);
    with->used(job);
    return with->used(job);
}
