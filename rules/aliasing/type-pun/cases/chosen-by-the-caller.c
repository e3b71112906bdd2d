// args: --target x86_64-linux
#include <stdint.h>

static int64_t first_sample(const void *signal, unsigned bits) {
    if (bits <= 32) return *(const int32_t *)signal;
    else return *(const int64_t *)signal;
}

int64_t of_either_width(unsigned bits) {
    static int32_t narrow[4];
    static int64_t wide[4];
    return bits <= 32 ? first_sample(narrow, bits) : first_sample(wide, bits);
}

struct manager { unsigned char **(*alloc_rows)(int count); unsigned char **(*current_rows)(void); };

short first_pixels(struct manager *manager) {
    short **fresh = (short **)(*manager->alloc_rows)(4);
    short **kept = (short **)manager->current_rows(); // expect: aliasing/type-pun
    return fresh[0][0] + kept[0][0];
}

struct info { uint8_t reserved[8]; uint32_t length; };
void list_modes(uint16_t *first, uint16_t *limit);

void fill(struct info *info, uint16_t *modes) { list_modes(modes, (uint16_t *)&info->reserved[sizeof info->reserved]); }
