// args: --target cortex-m4
#include <stddef.h>
#include <stdint.h>
void bus_transfer(void *frames, size_t count);
void bus_send(const void *bytes, size_t length);

void exchange(uint16_t frame) { bus_transfer(&frame, 1); }
void send_low(uint16_t frame) { bus_send(&frame, 1); } // expect: portability/byte-order
