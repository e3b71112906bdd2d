#include <stdint.h>
struct page { uint32_t number; };
struct cache { uint8_t *pages; int count, used, page_bytes; };
struct array_info { void *items; char code; };
