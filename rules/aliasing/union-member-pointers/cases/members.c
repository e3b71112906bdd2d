// args: --target x86_64-linux
#include <stdint.h>

typedef union { uint32_t word; int32_t whole; float real; uint16_t halves[2]; uint8_t bytes[4]; } cell_t;
struct slot { int kind; cell_t cell; };
#define REAL_OF(slot) (&(slot)->cell.real)
void mix(uint32_t *word, float *real);
void make_word(uint32_t *word);
void make_real(float *real);
static void set_word(uint32_t *word) { *word = 1; }
static void set_real(float *real) { *real = 1; }
static float get_real(const float *real) { return *real; }

void one_call(struct slot *slot) { mix(&slot->cell.word, REAL_OF(slot)); } // expect: aliasing/union-member-pointers

float two_calls(cell_t *cell) {
    set_word(&cell->word);
    return get_real(&cell->real); // expect: aliasing/union-member-pointers
}

uint32_t locals(void) {
    cell_t cell;
    uint32_t *word = &cell.word;
    uint16_t *halves = cell.halves; // expect: aliasing/union-member-pointers
    *word = 0;
    halves[1] = 7;
    return *word;
}

float reused(cell_t *cell) {
    set_word(&cell->word);
    set_real(&cell->real);
    return get_real(&cell->real);
}

float rewritten(cell_t *cell) {
    set_word(&cell->word);
    cell->real = 2;
    return get_real(&cell->real);
}

float tagged(struct slot *slot) {
    if (slot->kind) set_word(&slot->cell.word);
    else return get_real(&slot->cell.real);
    return 0;
}

void unseen_in_turn(cell_t *cell) { make_word(&cell->word); make_real(&cell->real); }
void two_unions(cell_t *cells) { mix(&cells[0].word, &cells[1].real); }
void two_indexes(cell_t *cells, int i, int j) { mix(&cells[i].word, &cells[j].real); }
uint8_t bytes(cell_t *cell) { uint8_t *first = cell->bytes; set_word(&cell->word); return *first; }
int32_t twins(cell_t *cell) { int32_t *whole = &cell->whole; set_word(&cell->word); return *whole; }
