// args: --target cortex-m4 --target x86_64-linux
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
enum colour { RED, GREEN };
struct pixel { enum colour colour; uint8_t rest[15]; };
#define BITS(x) (8 * sizeof(x))
int get_blob(const char *key, void *out, size_t size);
int by_colour(const void *left, const void *right);
static void load(void *out, const uint8_t *in, size_t size) { memcpy(out, in, size); }

void by_type(enum colour *c, const uint8_t *in) { memcpy(c, in, sizeof(uint32_t)); } // expect: enum/size-assumption on cortex-m4 // fix: unsafe
void by_object(enum colour c, int *out) { memcpy(out, &c, sizeof *out); } // expect: enum/size-assumption on cortex-m4
void by_number(struct pixel *p, const uint8_t *in) { memcpy(&p->colour, in, 4); } // expect: enum/size-assumption on cortex-m4
void one_byte(enum colour *c, const uint8_t *in) { memcpy(c, in, 1); } // expect: enum/size-assumption on x86_64-linux
void many(enum colour *all, size_t n) { memset(all, 0, n * sizeof(int)); } // expect: enum/size-assumption on cortex-m4
void array(void) { static enum colour all[8]; memset(all, 0, 32); } // expect: enum/size-assumption on cortex-m4
void to_file(enum colour c, FILE *f) { fwrite(&c, sizeof(int), 1, f); } // expect: enum/size-assumption on cortex-m4
void by_helper(enum colour *c, const uint8_t *in) { load(c, in, sizeof(int)); } // expect: enum/size-assumption on cortex-m4
void unseen(enum colour *c) { get_blob("colour", c, sizeof(int32_t)); } // expect: enum/size-assumption on cortex-m4
void sort(enum colour *all) { qsort(all, 8, sizeof(int), by_colour); } // expect: enum/size-assumption on cortex-m4
void scan(const char *text, char *name, enum colour *c) { sscanf(text, "%*d %8s %u", name, c); } // expect: enum/size-assumption on cortex-m4
void enumerator(enum colour *c) { memset(c, 0, sizeof(RED)); } // expect: enum/size-assumption on cortex-m4 // fix: unsafe

void own_size(enum colour *c, const uint8_t *in) { memcpy(c, in, sizeof *c); load(c, in, sizeof(enum colour)); }
void own_array(size_t n) { static enum colour all[4]; memset(all, 0, sizeof all); memset(all, 0, n * sizeof all[0]); }
void whole_struct(struct pixel *p) { memset(&p->colour, 0, sizeof *p); }
int asks(void) { return sizeof(RED) == sizeof(enum colour) ? BITS(RED) : 0; }
void scan_cast(const char *text, enum colour *c) { sscanf(text, "%d", (int *)c); } // expect: enum/size-assumption on cortex-m4
