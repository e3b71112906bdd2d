// args: --target x86_64-linux --misra 2025 --only misra
#include <stddef.h>
#include <stdint.h>
#define APART __attribute__((noinline))

// works: 11.1, a compatible function type under another name, a null pointer constant, and a cast to `void`
typedef int (*count_t)(void);
APART static int seven(void) { return 7; }
int main(void) { count_t volatile held = seven, none = (count_t)NULL; (void)held; return held() != 7 || none != NULL; }

// works: 11.2, a change of qualifiers on an incomplete type
struct queue;
struct queue *first, *second;
APART const struct queue *view(struct queue *queue) { return queue; }
int main(void) { (void)first; return view(first) != second; }

// works: 11.3, a pointer to characters
APART uint32_t store(uint32_t *word, signed char *byte) { *word = 1; *byte = 2; return *word; }
int main(void) { uint32_t word; return store(&word, (signed char *)&word) != 2; }

// works: 11.3 and 11.8, added qualifiers, and one on the pointer itself
APART int store(int *const a, const volatile int *b) { int before = *b; *(int *)a = 2; return *b - before; }
int main(void) { int n = 1; return store(&n, (const volatile int *)&n) != 1; }

// breaks: 11.8, a qualifier that is added one level down, and lets a constant be written
static const char letter = 'a';
int main(void) { char *writable; *(const char **)&writable = &letter; *(volatile char *)writable = 'b'; return 0; }

// works: 11.4 and 11.7, an address that goes through `uintptr_t`
APART int *next(int *word) { return (int *)((uintptr_t)word + sizeof *word); }
int main(void) { int words[2] = { 1, 1 }; *next(words) = 2; return words[1] != 2; }

// works: 11.5 and 11.6, a conversion to `void *`, a null pointer constant, and a cast to `void`
APART int is_given(void *context) { (void)context; return context != (void *)0; }
int main(void) { int n; int *none = NULL; return !is_given(&n) || is_given(none); }

// works: 11.9, `{0}` as a whole initialiser, of a union whose pointer is not its first member
union slot { char tag; int *pointer; };
APART int is_clear(const union slot *slot) { return slot->pointer == NULL; }
APART void soil(void) { volatile uint64_t words[16]; for (int i = 0; i < 16; i++) words[i] = ~0ull; }
APART int check(void) { union slot slot = {0}; return is_clear(&slot); }
int main(void) { soil(); return !check(); }

// works: 11.10, a pointer to `void` that is itself atomic
void *_Atomic shared;
int main(void) { int n; shared = &n; return shared != &n; }

// works: 11.11, an explicit comparison, and a test of what the pointer points to
APART int is_text(const char *text) { return (text != NULL) && *text; }
int main(void) { return is_text(NULL) || !is_text("a"); }
