// args: --target cortex-m4
#include "vendor/text.h"

static int from_hex(const char *digits) { return from_hex(digits[0]) << 4 | from_hex(digits[1]); }

struct Parser { int feed(const char *text); };
int feed_first(Parser &parser, const char *text) { return parser.feed(text[0]); } // expect: pointer/implicit-int
