// args: --target cortex-m4
// The length goes into a hash's last block as 64 bits, and the rounds read that block as words.
#include <stdint.h>

struct hash { uint32_t state[8]; uint8_t block[64]; uint64_t length; };

static void mix(struct hash *hash) {
    const uint32_t *words = (const uint32_t *)hash->block; // expect: aliasing/type-pun as note
    for (int at = 0; at < 16; at++) hash->state[at & 7] += words[at];
}

void finish(struct hash *hash) {
    *(uint64_t *)(hash->block + 56) = hash->length; // expect: aliasing/type-pun as error
    mix(hash);
}
