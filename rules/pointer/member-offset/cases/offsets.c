// args: --target cortex-m4 --target x86_64-linux
#include <stddef.h>
#include <stdint.h>
#include <string.h>

struct link { struct link *next; };
typedef struct { struct link link; int32_t value; char kind; int32_t limit; } entry_t;
struct owner { int32_t id; struct link link; };
struct message { uint32_t kind; uint8_t body[12]; };
#define FIELD(base, type, offset) (*(type *)((char *)(base) + (offset)))
enum { VALUE_OFFSET = 4, LIMIT_OFFSET = offsetof(entry_t, limit) };

int32_t by_size(entry_t *entry) { return *(int32_t *)((char *)entry + sizeof(void *)); } // expect: pointer/member-offset as warning // fix: safe
int32_t by_macro(entry_t *entry) { return FIELD(entry, int32_t, VALUE_OFFSET); } // expect: pointer/member-offset as error
int32_t by_integer(entry_t *entry) { return *(int32_t *)((uintptr_t)entry + sizeof(void *) + 5); } // expect: pointer/member-offset as error
int32_t backwards(struct link *link) { return ((struct owner *)((char *)link - 4))->id; } // expect: pointer/member-offset as error

int32_t by_index(entry_t *entry) {
    unsigned char *bytes = (unsigned char *)entry;
    return *(int32_t *)&bytes[sizeof(struct link)]; // expect: pointer/member-offset
}

int32_t by_steps(entry_t *entry) {
    char *at = (char *)entry;
    at += sizeof(struct link); // expect: pointer/member-offset
    return *(int32_t *)at;
}

void by_copy(int32_t *out, entry_t *entry) { memcpy(out, (char *)entry + sizeof(void *) + 5, 4); } // expect: pointer/member-offset as error

int32_t with_offsetof(entry_t *entry) { return FIELD(entry, int32_t, offsetof(entry_t, value)); }
int32_t with_constant(entry_t *entry) { return FIELD(entry, int32_t, LIMIT_OFFSET); }
int32_t with_old_offsetof(entry_t *entry) { return FIELD(entry, int32_t, (size_t)&((entry_t *)0)->value); }
int32_t with_variable(entry_t *entry, size_t offset) { return FIELD(entry, int32_t, offset); }
int32_t payload(entry_t *entry) { return FIELD(entry, int32_t, sizeof *entry); }
int32_t in_body(struct message *message) { return FIELD(message, int32_t, 8); }
void clear_rest(entry_t *entry) { memset((char *)entry + sizeof entry->link, 0, sizeof *entry - sizeof entry->link); }
