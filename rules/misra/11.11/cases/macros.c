// args: --misra 2025
#include <stdlib.h>

#define RELEASE(p) do { if (p) free(p); } while (0)
#define HAS_BUFFER (buffer ? 1 : 0) // expect: misra/11.11
extern char *buffer;

void release(char *text) { RELEASE(text); } // expect: misra/11.11 // fix: none
int is_ready(void) { return HAS_BUFFER; }
char *or_default(char *text) { return text ?: buffer; } // expect: misra/11.11 // fix: none
