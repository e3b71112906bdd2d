// args: --target x86_64-linux
struct head { int kind; };
struct variable { struct head head; float value; };
union node { struct head head; struct variable variable; };
void clear_head(struct head *head);

float clear(union node *node) {
    clear_head(&node->head);
    struct variable *variable = &node->variable;
    struct variable copy = *variable;
    return copy.value;
}
