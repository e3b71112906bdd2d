// args: --target powerpc
#include <stdint.h>
#include <string.h>

extern uint32_t data_image, data_start, data_end;
void copy_data(void) { memcpy(&data_start, &data_image, (char *)&data_end - (char *)&data_start); }

uint32_t serial;
void put_serial(void *to, size_t size) { memcpy(to, &serial, size); } // expect: portability/byte-order as warning
