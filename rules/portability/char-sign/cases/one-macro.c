// args: --target cortex-m4
char last;
#define IS_AT_END() (last == -1) // expect: portability/char-sign
#define IS_END(c) ((c) == -1)
#define END (-1)

int first(void) { return IS_AT_END(); } // also: portability/char-sign
int second(int more) { return more && IS_AT_END(); } // also: portability/char-sign
int own_argument(char c) { return IS_END(c); } // expect: portability/char-sign
int own_operand(char c) { return c == END; } // expect: portability/char-sign
