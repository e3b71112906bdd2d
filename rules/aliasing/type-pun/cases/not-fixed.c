// args: --target x86_64-linux
#include <stdint.h>

void consume(uint32_t *word);
static float samples[4];

uint32_t volatile_access(float f) { return *(volatile uint32_t *)&f; } // expect: aliasing/type-pun // fix: none
uint64_t past_the_end(float f) { return *(uint64_t *)&f; } // expect: aliasing/type-pun // fix: none
void passed_on(float f) { consume((uint32_t *)&f); } // expect: aliasing/type-pun // fix: none
uint32_t value_of_a_store(uint32_t word) { return *(uint32_t *)samples = word; } // expect: aliasing/type-pun // fix: none
