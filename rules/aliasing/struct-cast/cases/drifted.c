// args: --target x86_64-linux
#define PORT_HEAD int state; void *owner;
struct port { PORT_HEAD long sent, received; void (*on_open)(void); };
struct waiting_port { PORT_HEAD void (*on_open)(void); };

void set_handler(struct port *port, void (*handler)(void)) {
    ((struct waiting_port *)port)->on_open = handler; // expect: aliasing/struct-cast as warning
}
void set_if_waiting(struct port *port, void (*handler)(void)) {
    if (port->state == 1) ((struct waiting_port *)port)->on_open = handler; // expect: aliasing/struct-cast as note
}
