// args: --target cortex-m4
#include <string.h>
static const int limit = 1;
static const char banner[] = "ready";
volatile int is_done;
int level;

static void set(int *to) { *to = 2; }
static int get(int *from) { return *from; }
static void move(char *bytes, int is_read) { if (is_read) bytes[0] = 0; }
static void wait_for(int *flag) { while (!*flag) {} }
void unseen(int *value);

void raise(void) { set(&limit); } // expect: pointer/incompatible as error
void wipe(void) { memset(banner, 0, sizeof banner); } // expect: pointer/incompatible as error
void finish(void) { wait_for(&is_done); } // expect: pointer/incompatible as error

int only_read(void) { return get(&limit) + get(&is_done); }
void only_sent(int is_read) { move(banner, 0); move(banner, is_read); }
void out_of_sight(void) { unseen(&limit); }
void through_a_view(void) { const int *view = &level; set(view); }
