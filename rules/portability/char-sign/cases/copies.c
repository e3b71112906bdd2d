// args: --target cortex-m0
char peek(void);
int next(void);

int at_end(void) {
    int byte;
    byte = peek();
    return byte == -1; // expect: portability/char-sign
}

int at_end_of_either(int is_buffered) {
    int byte;
    if (is_buffered) byte = peek();
    else byte = next();
    return byte == -1;
}
