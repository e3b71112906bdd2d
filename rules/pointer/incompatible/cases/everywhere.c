// args: --target x86_64-linux

struct node { struct node *next; };
struct task { struct node link; };
void release(void **slot);
void print(const char *text);
void on_tick(int count);

struct node *first_member(struct task *t) { return t; } // expect: pointer/incompatible
void slot(char **p) { release(p); } // expect: pointer/incompatible
void whole_array(void) { char text[4] = ""; print(&text); } // expect: pointer/incompatible // fix: safe
int *rows(int (*grid)[4]) { return grid; } // expect: pointer/incompatible
int (*shorter(int (*grid)[4]))[3] { return grid; } // expect: pointer/incompatible
void *arms(int n, int *a, float *b) { return n ? a : b; } // expect: pointer/incompatible
void (*handler)(float) = on_tick; // expect: pointer/incompatible

float *by_way_of_void(int *p) { void *any = p; return any; }
const volatile int *qualified(int *p) { return p; }
const char **nested_qualifier(char **p) { return p; }
void sign(unsigned char *bytes, signed char *small) { print(bytes); print(small); }
int (*any_length(int (*grid)[4]))[] { return grid; }
void (*old_style)() = on_tick;
int compared(int *a, long *b) { return a == b; }

#include <stdatomic.h>
void unlock(atomic_int *lock) { atomic_flag_clear(lock); }
