// args: --target cortex-m4 --target avr --misra 2023
#include <stdint.h>

struct node { struct node *next; int value; };
typedef void (*handler_t)(void);
#define NONE 0
#define RESET(p, n, v) ((p) = (v), (n) = (v))
void attach(struct node *node, int flags);

struct node *head = 0; // expect: misra/11.9 // fix: safe
struct node pair = {0, 1}; // expect: misra/11.9
handler_t handler = 0u; // expect: misra/11.9

struct node *uses(struct node *node, int count) {
    attach(0, 0); // expect: misra/11.9
    node->next = NONE; // expect: misra/11.9
    RESET(head, count, 0); // expect: misra/11.9 // fix: none
    if (0 != node->next) { // expect: misra/11.9
        return count > 1 ? node : 0; // expect: misra/11.9
    }
    return '\0'; // expect: misra/11.9
}

struct node cleared = {0};
struct node table[2] = {{0}};
struct node *spelled_out = (void *)0;
struct node *typed = (struct node *)0;
int number = 0;
