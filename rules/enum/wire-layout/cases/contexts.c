// args: --target cortex-m0
enum state { IDLE, BUSY };
struct connection { enum state state; void *socket; };
void send_to_thread(void *message);
void wake(struct connection *connection) { send_to_thread(connection); }

struct port { enum state state; unsigned char number; };
void announce_send(int port);
void schedule(void (*callback)(void *), void *context);
static void announce(void *context) { announce_send(((struct port *)context)->number); }
void start(struct port *port) { schedule(announce, port); }
