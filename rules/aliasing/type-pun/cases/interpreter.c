// args: --target cortex-m0
#include <stdint.h>
typedef uint32_t vm_slot_t;
typedef void *vm_code_t;
typedef uint32_t status_code_t;
struct vm { uint64_t *stack; uint64_t *totals; };

double load(vm_slot_t *frame, int slot) { return *(double *)(frame + slot); }
int32_t immediate(const vm_code_t *next) { return *(const int32_t *)next; }
float argument(uint64_t *frame_sp) { return *(float *)frame_sp; }
float top(struct vm *vm) { return *(float *)vm->stack; }

float total(struct vm *vm) { return *(float *)vm->totals; } // expect: aliasing/type-pun
float level(status_code_t *status) { return *(float *)status; } // expect: aliasing/type-pun
float sample(uint32_t *sp) { return *(float *)sp; } // expect: aliasing/type-pun
float declared(void) {
    vm_slot_t slots[2] = { 1, 2 };
    return *(float *)slots; // expect: aliasing/type-pun
}
