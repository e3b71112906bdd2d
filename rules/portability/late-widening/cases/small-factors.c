// args: --target x86_64-linux
#include <stddef.h>
#include <stdint.h>
#include <time.h>

void wait_for(uint64_t microseconds);
void erase_at(uint64_t address);

uint8_t pixel(const uint8_t *rows, unsigned y, uint16_t stride) {
    size_t index = (y >> 3) * stride;
    return rows[index];
}

uint64_t bytes_of(uint32_t samples, int is_wide) { return samples * (is_wide ? 2u : 1u); }
void settle(int per_byte, uint32_t bytes) { wait_for(per_byte * (bytes + 1)); }
void erase(uint32_t block, uint32_t block_size) { erase_at(block * block_size); } // expect: portability/late-widening

void round_up(struct timespec *time) {
    int milliseconds = time->tv_nsec / 1000000 + 1;
    time->tv_nsec = milliseconds * 1000000;
}
