struct device { void *state; };
struct flash { int sector; float wear; };
struct disk { long block; char name[16]; };
int flash_read(const struct device *device);
long disk_read(const struct device *device);
long disk_size(const struct device *device);
