// args: --target x86_64-linux
#include <stdint.h>
typedef enum __attribute__((packed)) { ADD = 4, DROP = 43, CHANGE_COUNT } change_t;
typedef enum __attribute__((packed)) { WIDE_ADD, WIDE_PIN = 0xFFFF } wide_t;
uint32_t read_word(void);

change_t wider(uint16_t raw) { return raw; } // expect: enum/truncation as warning
change_t returned(void) { return read_word(); } // expect: enum/truncation as warning
change_t assembled(const uint8_t *b) { return b[0] << 8 | b[1]; } // expect: enum/truncation as warning

wide_t as_wide(uint16_t raw) { return raw; }
change_t byte(uint8_t raw) { return raw; }
change_t cast(uint16_t raw) { return (change_t)raw; }
change_t masked(uint16_t raw) { return raw & 0x3F; }
change_t checked(int raw) { return raw < CHANGE_COUNT ? raw : ADD; }
change_t next(change_t change) { return change + 1; }
change_t chosen(int adds) { return adds ? ADD : DROP; }
