// args: --target cortex-m4
#include <string.h>
enum colour { RED, GREEN };
unsigned words_in(const void *block);

static void wipe_block(void *block) { memset(block, 0, words_in(block) * sizeof(long)); }
static void wipe_words(void *block, unsigned count) { memset(block, 0, count * sizeof(long)); }

void release(enum colour *colours) { wipe_block(colours); }
void reset(enum colour *colours, unsigned count) { wipe_words(colours, count); } // expect: enum/size-assumption
