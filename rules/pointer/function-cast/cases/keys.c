// args: --target x86_64-linux
void *find_device(int number, void *type);
void start_thread(int priority, void *entry);

void configure_sensor(void) {
    find_device(1, configure_sensor);
    start_thread(1, configure_sensor); // expect: pointer/function-cast
}

void trace(const char *format, ...);
void trace_handler(void (*handler)(int)) { trace("handler: " "%p", (void *)handler); }
