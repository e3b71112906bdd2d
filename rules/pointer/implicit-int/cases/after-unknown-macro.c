// args: --target cortex-m4
#include "dsp_macros.h"

void render(short *out, short **cursor, int sample) {
    CLIP(sample)
    *out++ = sample;
    CLIP(sample)
    *cursor = sample; // expect: pointer/implicit-int
}

int look_up(const int *table, int count, int *found);
int find(int *found) { return look_up(TABLE_AND_COUNT(gains), found); }
