// args: --target cortex-m0
#include <stdint.h>
#include "absent_board.h"
#include "files.h"
int load(void *to, uint32_t *got) { return file_read(to, 16, got); } // expect: pointer/incompatible
