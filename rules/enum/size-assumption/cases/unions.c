// args: --target cortex-m0 --target x86_64-linux
#include <stdint.h>

enum mode { OFF, ON };
union setting { enum mode mode; uint32_t word; uint8_t byte; };

uint32_t as_word(enum mode mode) {
    union setting setting;
    setting.mode = mode;
    return setting.word; // expect: enum/size-assumption
}

enum mode from_byte(uint8_t byte) {
    union setting setting = {.byte = byte};
    return setting.mode; // expect: enum/size-assumption
}

enum mode from_word(uint32_t word) {
    union setting setting = {.word = word};
    return setting.mode;
}

uint32_t not_seen_written(const union setting *setting) { return setting->word; }
