// args: --target x86_64-linux
#include <stdlib.h>

static char *image;
void load(void) { image = malloc(64); }
static char *at(int offset) { return image + offset; }
long within_image(void) { return at(8) - at(0); }

static char *scratch(void) {
    static char *block;
    if (!block) block = malloc(64);
    return block;
}
long within_scratch(void) { return (scratch() + 8) - scratch(); }

static char *fresh(void) { return malloc(64); }
long between_fresh(void) { return fresh() - fresh(); } // expect: pointer/unrelated-compare
