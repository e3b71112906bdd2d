// args: --target cortex-m0
#include <stdint.h>
#include <stdlib.h>

static void *last_of_new(size_t count, size_t size) {
    uint8_t *items = malloc(count * size);
    return &items[(count - 1) * size];
}

void append(size_t count) { *(uint32_t *)last_of_new(count, sizeof(uint32_t)) = 1; }

struct vector { uint8_t *items; size_t size; };

uint32_t element(const struct vector *vector, size_t index) { return *(uint32_t *)(vector->items + index * vector->size); }

uint32_t triple(const struct vector *vector, size_t index) {
    return *(uint32_t *)(vector->items + index * 3); // expect: pointer/misaligned
}

uint32_t in_message(const uint8_t *message, size_t index, size_t size) {
    return *(const uint32_t *)(message + index * size); // expect: pointer/misaligned
}

static union { uint32_t words[4]; uint8_t bytes[16]; } frame;

static void payload(uint8_t **start) { *start = frame.bytes + 2; }

uint32_t first_word(void) {
    uint8_t *start;
    payload(&start);
    return *(uint32_t *)start; // expect: pointer/misaligned
}

static struct { char letter; } default_key;
static void *slot;

void keep_key(void) { slot = &default_key; }
void keep_count(void) { slot = malloc(sizeof(uint32_t)); }
uint32_t kept_count(void) { return *(uint32_t *)slot; }

uint32_t of_the_chosen_family(void) {
    static union {
        char text[4];
#ifdef WITH_IPV4
        uint32_t ipv4;
#endif
    } address;
    return *(uint32_t *)&address;
}
