#include <stdint.h>
struct __attribute__((packed)) entry { uint8_t length; uint32_t value; };
uint32_t after_short_entry(struct entry *entry) {
    if (entry->length != 1) return 0;
    return ((struct entry *)((uint8_t *)entry + entry->length + 1))->value;
}
struct pair { uint32_t key, value; };
uint32_t value_of(struct pair *pair) { return *(uint32_t *)((uint8_t *)pair + 4); } // expect: pointer/member-offset
