// args: --target cortex-m4
#include <stdint.h>
#include "vendor_map.h"

void load(const vendor_map *map, uint32_t word) { *(uint32_t *)((uint32_t)map->code + 0x8000) = word; }
