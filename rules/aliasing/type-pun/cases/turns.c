// args: --target x86_64-linux
#include <stdint.h>

struct disk { int drive; _Alignas(4) uint8_t sector[512]; };
void read_sector(uint8_t *to, int number);
void load(struct disk *disk, int number) { read_sector(disk->sector, number); }
void stamp(struct disk *disk, uint32_t time) { *(uint32_t *)(disk->sector + 20) = time; } // expect: aliasing/type-pun as note
uint16_t size_of(struct disk *disk) { return *(uint16_t *)(disk->sector + 20); } // expect: aliasing/type-pun as note

static uint16_t screen[64];
static float first_of(float (*rows)[2]) { return rows[0][0]; }
float in_rows(void) {
    float *room = (float *)screen; // expect: aliasing/type-pun as error
    room[0] = 1;
    return first_of((float (*)[2])room);
}

float borrowed(float level) {
    float *room = (float *)screen; // expect: aliasing/type-pun as note
    room[0] = level;
    return room[0] * 2;
}
void changed_in_place(void) {
    uint32_t *pairs = (uint32_t *)screen; // expect: aliasing/type-pun as error
    pairs[0] = pairs[0] >> 1;
}
void plot(int at) { screen[at] = 1; }
