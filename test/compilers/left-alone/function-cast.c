#include <stdint.h>
#include <stdio.h>
typedef void (*any_function)(void);
static int twice(int n) { return 2 * n; }
static double half(double n) { return n / 2; }
static double third(double n) { return n / 3; }
volatile int zero;

// works: a function that is kept in a `void (*)(void)`, and comes back as its own type
any_function held = (any_function)twice;
int main(void) { return ((int (*)(int))held)(21) != 42; }

// breaks: one that comes back as another type
any_function held = (any_function)half;
int main(void) { return ((int (*)(int))held)(84) != 42; }

// works: a constant table of functions of several types
static void *const table[] = { twice, half };
int main(void) { return ((int (*)(int))table[zero])(21) != 42; }

// breaks: a constant table in which no function has the type of the call
static void *const table[] = { half, third };
int main(void) { return ((int (*)(int))table[zero])(84) != 42; }

// missed: a table of several types, of which the wrong one is picked at run time
static void *const table[] = { half, twice };
int main(void) { return ((int (*)(int))table[zero])(84) != 42; }

// works: a struct's array of `void *`
struct object { void *slots[2]; } object;
int main(void) { object.slots[zero] = twice; return ((int (*)(int))object.slots[zero])(21) != 42; }

// works: a vector table keeps the Thumb bit of its handlers
// on cortex-m4, broken by: ^(?!.*\.(word|long) reset;)
extern uint32_t stack_top;
void reset(void) {}
const any_function vectors[] = { (any_function)&stack_top, reset };

// works: addresses that are compared and printed, of two functions with the same code
static int doubled(int n) { return 2 * n; }
int main(void) {
    char text[32];
    return (void *)twice == (void *)doubled || sprintf(text, "%p", (void *)twice) < 3;
}

// works: the result of `dlsym`
#include <dlfcn.h>
int main(void) { return ((int (*)(int))dlsym(dlopen(0, RTLD_NOW), "abs"))(-4) != 4; }

// works: a constant address with the Thumb bit
// on cortex-m4, broken by: \.(word|long) 134234112;|movw r\d, #16384;
void jump(void) { ((any_function)0x08004001)(); }

// breaks: a constant address without it, which neither compiler adds
// on cortex-m4, broken by: \.(word|long) 134234112;|movw r\d, #16384;
void jump(void) { ((any_function)0x08004000)(); }

// breaks: a call of address 0, which Clang takes for unreachable
// on cortex-m4, broken by: restart:(?!.* bl?x r\d)
void restart(void) { ((any_function)0)(); }

// works: an entry of a table at a fixed address
// on cortex-m4, broken by: start:(?!.* bl?x r\d)
void start(void) { ((any_function)((void **)0x08004000)[1])(); }

// works: generated code, whose address is given the Thumb bit by arithmetic
// on cortex-m4, broken by: ^(?!.*(#1;|\.word [.\w]+\+1;))
_Alignas(4) uint8_t code[32];
void run(void) { ((any_function)((uintptr_t)code + 1))(); }

// breaks: generated code whose address is not
// on cortex-m4, broken by: ^(?!.*(#1;|\.word [.\w]+\+1;))
_Alignas(4) uint8_t code[32];
void run(void) { ((any_function)(uintptr_t)code)(); }
