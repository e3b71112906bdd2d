// args: --target x86_64-linux
#include <stdlib.h>

struct node { struct node *next; };
struct timer { struct node link; int ticks; };
void *dlsym(void *library, const char *name);
int posix_memalign(void **block, size_t alignment, size_t size);

static void release(void **slot) { free(*slot); *slot = NULL; }
void drop(struct timer *timer) { release((void **)&timer); } // expect: aliasing/type-pun

static void push(struct node **head, struct node *node) { node->next = *head; *head = node; }
struct timer *timers;
void start(struct timer *timer) { push((struct node **)&timers, &timer->link); } // expect: aliasing/type-pun

const char *qualified(char *text) { return *(const char **)&text; }
struct node *first_member(struct node *node) { return *(struct node **)node; }
int aligned(float *levels) { return posix_memalign((void **)&levels, 16, 64); }
void load(void *library) { int (*entry)(void); *(void **)&entry = dlsym(library, "entry"); }
