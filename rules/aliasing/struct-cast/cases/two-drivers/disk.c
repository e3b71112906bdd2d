#include "device.h"
long disk_read(const struct device *device) { struct disk *disk = device->state; return disk->block; }
long disk_size(const struct device *device) { struct disk *disk = device->state; return disk->block; } // expect: aliasing/struct-cast
