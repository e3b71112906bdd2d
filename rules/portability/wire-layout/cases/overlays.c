// args: --target cortex-m4 --target x86_64-linux
#include <stddef.h>
#include <stdint.h>

void uart_read(uint8_t *bytes, size_t length);

struct sample { uint8_t channel; long value; }; // expect: portability/wire-layout
union sample_bytes { struct sample sample; uint8_t bytes[8]; };
void receive(union sample_bytes *sample) { uart_read(sample->bytes, sizeof sample->bytes); }
