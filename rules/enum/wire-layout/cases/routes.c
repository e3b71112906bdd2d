// args: --target cortex-m4 --target x86_64-linux
#include <stdint.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>
typedef enum { IDLE, BUSY } state;

struct __attribute__((packed)) by_attribute { state s; }; // expect: enum/wire-layout // fix: unsafe
#pragma pack(push, 1)
struct by_pragma { state history[4]; }; // expect: enum/wire-layout
#pragma pack(pop)

struct written { state s; }; // expect: enum/wire-layout
void write_it(const struct written *w) { write(1, w, sizeof *w); }

struct inner { state s; }; // expect: enum/wire-layout
struct outer { uint8_t id; struct inner inner; };
void read_it(struct outer *o, FILE *f) { fread(o, sizeof *o, 1, f); }

struct copied { state s; }; // expect: enum/wire-layout
void copy_it(struct copied *c, const uint8_t *frame) { memcpy(c, frame, sizeof *c); }

struct helped { state s; }; // expect: enum/wire-layout
static void emit(const void *data, size_t size) { write(1, data, size); }
void help_it(struct helped h) { emit(&h, sizeof h); }

struct mapped { volatile state s; }; // expect: enum/wire-layout // fix: unsafe
#define DEVICE ((struct mapped *)0x40000000)
state map_it(void) { return DEVICE->s; }

struct internal { state s; };
void duplicate(struct internal *to, const struct internal *from) { memcpy(to, from, sizeof *to); memset(to, 0, sizeof *to); }
struct __attribute__((packed)) compact { state s; struct compact *next; };
