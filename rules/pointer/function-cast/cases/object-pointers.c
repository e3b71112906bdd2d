// args: --target x86_64-linux
#include <stddef.h>
#include <stdio.h>

typedef int (*entry_t)(int);
void *dlsym(void *library, const char *name);
int start(int);
void reset(void);
extern char stack_top[];

void *as_object(void) { return (void *)start; } // expect: pointer/function-cast
void *implicit(void) { return start; } // expect: pointer/function-cast
int call_argument(void *argument) { return ((entry_t)argument)(1); } // expect: pointer/function-cast
int call_bytes(unsigned char *code) { return ((entry_t)code)(1); } // expect: pointer/function-cast

entry_t loaded(void *library) { return (entry_t)dlsym(library, "start"); }
entry_t loaded_earlier(void *library) { void *symbol = dlsym(library, "start"); return (entry_t)symbol; }
entry_t none(entry_t e) { return e == NULL ? NULL : (entry_t)NULL; }
entry_t boot_rom(void) { return (entry_t)0x1FFF0000; }
void trace(entry_t e) { printf("%p\n", (void *)e); }
void (*const vectors[])(void) = { (void (*)(void))stack_top, reset };
void *const untyped_vectors[] = { stack_top, (void *)reset };
