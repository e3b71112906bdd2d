// args: --target x86_64-linux
typedef union { double number; void *object; } value;
struct frame { int caller; int flags; };
struct point { int x, y; };
struct machine { value *stack; struct point *path; int top; };

int flags_of(struct machine *machine) { return ((struct frame *)(machine->stack + machine->top - 1))->flags; }
int of_a_point(struct machine *machine) { return ((struct frame *)(machine->path + machine->top))->flags; } // expect: aliasing/struct-cast
