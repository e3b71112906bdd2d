// args: --target x86_64-linux
static char *stack_top;
static char pool[8], *pool_start;

void start(void (*run)(void)) {
    char marker;
    stack_top = &marker;
    pool_start = pool;
    run();
}
long depth(void) {
    char marker;
    return stack_top - &marker; // expect: pointer/unrelated-compare as note
}
long from_pool(void) {
    char marker;
    return pool_start - &marker; // expect: pointer/unrelated-compare as error
}
