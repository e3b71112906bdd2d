// args: --misra 2023
#define NULL 0
#define NO_BUFFER NULL
#define CLEAR_CURRENT (current = 0) // expect: misra/11.9

char *current = NULL;
char *next = NO_BUFFER;
void clear(void) { CLEAR_CURRENT; }
