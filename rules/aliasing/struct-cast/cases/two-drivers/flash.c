#include "device.h"
int flash_read(const struct device *device) { struct flash *flash = device->state; return flash->sector; }
