// flags: -Wno-incompatible-pointer-types
#define APART __attribute__((noinline))

// works: a conversion to `void *` and back
APART int store(int *a, void *b) { int *c = b; *a = 1; *c = 2; return *a; }
int main(void) { int n; return store(&n, &n) != 2; }

// breaks: one to `void *`, and on to another type
APART int store(int *a, void *b) { short *c = b; *a = 1; *c = 2; return *a; }
int main(void) { int n; return store(&n, &n) != 2; }

// works: a difference of sign
APART int store(int *a, unsigned *b) { *a = 1; *b = 2; return *a; }
int main(void) { int n; return store(&n, &n) != 2; }

// breaks: a difference of sign, one level down
char first, second;
APART char *store(char **a, unsigned char **b) { *a = &first; *b = (unsigned char *)&second; return *a; }
int main(void) { char *p; return store(&p, &p) != &second; }

// works: a difference of qualifiers, one level down
char first, second;
APART char *store(char **a, const char **b) { *a = &first; *b = &second; return *a; }
int main(void) { char *p; return store(&p, &p) != &second; }

// works: `const` dropped from a pointer to a variable
APART void set(int *to) { *to = 2; }
int main(void) { int n = 1; const int *view = &n; set(view); return *view != 2; }

// breaks: `const` dropped from a constant that is then written
APART void set(int *to) { *to = 2; }
static const int limit = 1;
int main(void) { set(&limit); return limit != 2; }

// breaks: `volatile` dropped from a flag that a loop waits on
// on cortex-m4, broken by: ([.\w]+): b \1;|([.\w]+): cmp r\d, #0; b(eq|ne) \2;
volatile int is_done;
void wait_for(int *flag) { while (!*flag) {} }
void finish(void) { wait_for(&is_done); }

// works: an enum and the integer type that it is stored as
enum mode { OFF, ON };
APART enum mode store(enum mode *a, unsigned *b) { *a = OFF; *b = 1; return *a; }
int main(void) { enum mode mode; return store(&mode, &mode) != ON; }

// works: a comparison of two pointers of different types
APART int is_same(int *a, float *b) { return a == b; }
union { int whole; float real; } cell;
int main(void) { return !is_same(&cell.whole, &cell.real); }
