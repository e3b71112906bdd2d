#include <stdint.h>
#include <stdlib.h>
int is_big_endian(void) { return *(const uint16_t *)"\0\xff" < 0x100; }
uint32_t magic(void) { return *(const uint32_t *)"RIFF"; } // expect: aliasing/type-pun

extern char _second_core_start[1024], frame_start[1024];
void set_stack(uint32_t top) { *(uint32_t *)_second_core_start = top; }
void set_length(uint32_t length) { *(uint32_t *)frame_start = length; } // expect: aliasing/type-pun

short flags_in(uint32_t *work_area) { return *(short *)(0x4c + (uintptr_t)work_area); }

int sum_of_rows(int rows, int columns) {
    int **table = malloc(rows * (sizeof *table + columns * sizeof **table));
    int *cells = (int *)&table[rows];
    int sum = 0;
    for (int row = 0; row < rows; row++) table[row] = cells + row * columns;
    for (int cell = 0; cell < rows * columns; cell++) sum += cells[cell];
    return sum;
}
int bits_of(int count, int index) {
    float *levels = malloc(count * sizeof *levels);
    levels[index] = 1.0f;
    return *(int *)&levels[index]; // expect: aliasing/type-pun
}

uint32_t eeprom_read_dword(const uint32_t *address);
uint32_t flash_read_dword(const uint32_t *address);
uint32_t stored_bits(const float *slot) { return eeprom_read_dword((const uint32_t *)slot); }
uint32_t flashed_bits(const float *slot) { return flash_read_dword((const uint32_t *)slot); } // expect: aliasing/type-pun
