// args: --target cortex-m4 --target x86_64-linux
#include <stdint.h>

enum speed { SLOW, FAST, FASTEST };
enum event { PRESSED = 1, RELEASED = 2 };

enum speed speed_of(uint32_t status) { return (enum speed)(status & 0x300); } // expect: enum/truncation as warning on cortex-m4
enum event on_channel(enum event event, uint8_t channel) { return event | channel << 8; } // expect: enum/truncation as warning on cortex-m4

enum speed shifted_down(uint32_t status) { return (enum speed)((status & 0x300) >> 8); }
enum event in_the_low_byte(enum event event, uint8_t channel) { return event | (channel & 15) << 4; }
