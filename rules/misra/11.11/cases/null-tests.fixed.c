// args: --target cortex-m4 --misra 2025
#include <stdbool.h>
#include <stddef.h>

struct node { struct node *next; void (*on_visit)(void); };
struct node *pop(void);

bool walk(struct node *node, const char *text) {
    if (node == NULL) return false; // expect: misra/11.11 // fix: safe
    if (node->on_visit != NULL) node->on_visit(); // expect: misra/11.11 // fix: safe
    for (; node != NULL; node = node->next) {} // expect: misra/11.11
    while ((node = pop()) != NULL) {} // expect: misra/11.11
    bool has_text = text != NULL; // expect: misra/11.11
    if (has_text && (text == NULL)) return false; // expect: misra/11.11
    return (text != NULL) ? has_text : false; // expect: misra/11.11
}

bool explicit(struct node *node, const char *text) { return (node != NULL) && *text; }
