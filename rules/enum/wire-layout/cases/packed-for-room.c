// args: --target cortex-m4
#include <stdint.h>
#include <string.h>

enum step { STEP_OR, STEP_AND };

struct __attribute__((packed)) patch { uint32_t address; enum step step; }; // expect: enum/wire-layout as note
void parse(struct patch *patch, char sign) {
    memset(patch, 0, sizeof *patch);
    patch->step = sign == '&' ? STEP_AND : STEP_OR;
}
int is_and(const struct patch *patch) { return patch->step == STEP_AND; }

struct __attribute__((packed)) received { uint32_t address; enum step step; }; // expect: enum/wire-layout as warning
int asks_for_and(const struct received *request) { return request->step == STEP_AND; }

struct __attribute__((packed)) sent { uint32_t address; enum step step; }; // expect: enum/wire-layout as warning
void ask_for_and(struct sent *request) { request->step = STEP_AND; }

struct __attribute__((packed)) described { uint32_t address; enum step step; }; // expect: enum/wire-layout as warning
static const struct described descriptor = { 0, STEP_AND };
const uint8_t *describe(void) { return (const uint8_t *)&descriptor; }
