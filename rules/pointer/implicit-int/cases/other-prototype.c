// args: --target cortex-m4
void start_thread(void (*entry)(void *), int priority);
void run(void *first, void *second);

void start(void *job) {
    start_thread(run, job, 0, 3);
    start_thread(0, job); // expect: pointer/implicit-int
}

void send_byte(volatile char *port, char byte);
void for_another_chip(char byte) { send_byte(byte); }
