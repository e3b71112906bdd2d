// args: --target x86_64-linux
struct server { float load; };
struct request { int method; };
void listen_with(void (*handler)(int event, void *data), void *context);

static void by_event(int event, void *data) {
    if (event == 3) ((struct request *)data)->method = 0;
}

static void always(int event, void *data) {
    ((struct request *)data)->method = event; // expect: aliasing/struct-cast
}

void serve(void) {
    static struct server server;
    listen_with(by_event, &server);
    listen_with(always, &server);
}
