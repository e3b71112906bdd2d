// args: --target cortex-m4
#include "device.h"
int main(void) {
    struct flash flash = { 1, 0 };
    struct device device = { .state = &flash };
    return flash_read(&device) + disk_size(&device);
}
