// args: --target cortex-m0
#include "strip.h"
#include <stdlib.h>
#include <unistd.h>

enum mode { SLOW, FAST };

struct settings { enum mode mode; };
void open_strip(struct strip *strip) { strip->state = calloc(1, sizeof(struct settings)); }
void set_mode(struct strip *strip, enum mode mode) { ((struct settings *)strip->state)->mode = mode; }

struct frame { enum mode mode; }; // expect: enum/wire-layout
void open_link(struct strip *strip) { strip->frame = malloc(sizeof(struct frame)); }
void fill(struct strip *strip) { ((struct frame *)strip->frame)->mode = FAST; }
void flush(struct strip *strip) { write(1, strip->frame, sizeof(struct frame)); }
