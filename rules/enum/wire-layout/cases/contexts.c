// args: --target cortex-m0
enum state { IDLE, BUSY };
struct connection { enum state state; void *socket; };
void send_to_thread(void *message);
void wake(struct connection *connection) { send_to_thread(connection); }
