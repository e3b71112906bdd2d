// args: --target x86_64-linux --target cortex-m4
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#define UART_BASE 0x40004400u
#define SET(field, value) ((field) = (value))
typedef volatile uint32_t *register_t;
struct job { void *argument; uintptr_t cookie; int id; };
void fill(int *out);
void poke(uint32_t address);

register_t status = UART_BASE + 4; // expect: pointer/implicit-int as error // fix: safe
struct job first = { .argument = 7 }; // expect: pointer/implicit-int // fix: safe

void missing_ampersand(int n) { fill(n); } // expect: pointer/implicit-int // fix: unsafe
int missing_star(int *n) { return n; } // expect: pointer/implicit-int // fix: unsafe
void as_argument(uint8_t *p) { poke(p); } // expect: pointer/implicit-int // fix: unsafe
void keep(struct job *job, void *p) { job->cookie = p; } // expect: pointer/implicit-int // fix: safe
void *restore(struct job *job) { return job->cookie; } // expect: pointer/implicit-int // fix: safe
void by_macro(struct job *job) { SET(job->argument, job->id); } // expect: pointer/implicit-int
char *either(char *p, int failed) { return failed ? -1 : p; } // expect: pointer/implicit-int
void terminate(char *text) { *text = NULL; } // expect: pointer/implicit-int // fix: safe
char from_string(void) { return "a"; } // expect: pointer/implicit-int
char *from_character(void) { return 'a'; } // expect: pointer/implicit-int // fix: none

struct job empty = { 0 };
char name[] = "uart";
void *nulls(int n) { void *p = 0; p = (1 - 1); return n ? p : 0; }
bool is_set(void *p) { bool set = p; return set && !p; }
void *with_casts(uintptr_t address, char *p) { p += address; return (void *)((uintptr_t)p + 1); }
int variadic(const char *, ...);
int untyped(char *p) { return variadic("", p, 1); }
