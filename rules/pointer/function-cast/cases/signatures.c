// args: --target x86_64-linux --target cortex-m4
#include <stdint.h>
#include <stdlib.h>

typedef void (*handler_t)(void *context, int event);
typedef void (*any_function)(void);
#define HANDLER(f) ((handler_t)(f))
struct hook { handler_t run; any_function parked; };
void subscribe(handler_t handler);
void on_tick(float seconds);
void on_event(void *context, int event);
void on_reset(void);
void on_count(uint32_t count);
int compare_ints(const int *a, const int *b);

void direct(void) { subscribe((handler_t)on_tick); } // expect: pointer/function-cast as warning
void by_macro(void) { subscribe(HANDLER(&on_tick)); } // expect: pointer/function-cast
void implicit(struct hook *h) { h->run = on_tick; } // expect: pointer/function-cast
void no_parameters(void) { subscribe((handler_t)on_reset); } // expect: pointer/function-cast
void any_pointer(int (*f)(int)) { subscribe((handler_t)f); } // expect: pointer/function-cast
void (*counter)(unsigned) = (void (*)(unsigned))on_count; // expect: pointer/function-cast on cortex-m4
void sort(int *a) { qsort(a, 4, sizeof *a, (int (*)(const void *, const void *))compare_ints); } // expect: pointer/function-cast

void back_as_another_type(void) {
    any_function held = (any_function)on_tick;
    subscribe((handler_t)held); // expect: pointer/function-cast
}

void never_cast_back(void) {
    any_function held = (any_function)on_tick; // expect: pointer/function-cast
    held();
}

void same_type(void) { subscribe(on_event); subscribe((handler_t)on_event); }
void park(struct hook *h) { h->parked = (any_function)on_event; }
void unpark(struct hook *h) { ((handler_t)h->parked)(h, 1); }
void (*old_style)() = on_event;
