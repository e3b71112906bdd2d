// args: --target cortex-m4
#include <stdint.h>

void fill(int count) {
    for (uint8_t *next = (uint8_t *)0x20001000; count > 0; count--) *next++ = 0;
}
void send(uint8_t byte) { *(uint8_t *)0x40001000 = byte; } // expect: pointer/mmio-volatile

struct node { struct node *next; int key; };
int poison(struct node *node) {
    node->next = (struct node *)0xDEADBEEF;
    return node->key ? 0 : node->next->key;
}

uint32_t serial_number(void) { return *(uint32_t *)0x1FFF7A10; }
void program(uint32_t word) { *(uint32_t *)0x08004000 = word; } // expect: pointer/mmio-volatile

struct waiter { int count; struct node list; };
static struct node *list_in_waiter;
void set_up(void) { list_in_waiter = (struct node *)__builtin_offsetof(struct waiter, list); }
void clear(void) { list_in_waiter->key = 0; }

uint32_t sum_of_memory(void) {
    uint32_t sum = 0;
    for (uint32_t address = 0x20000000; address < 0x20001000; address += 4) sum += *(uint32_t *)address;
    return sum;
}
void wait_ready(void) { while (!(*(uint32_t *)0x10000004 & 1)) {} } // expect: pointer/mmio-volatile
