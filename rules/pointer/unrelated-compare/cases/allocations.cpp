// args: --target x86_64-linux
bool ordered() {
    int *first = new int[4], *second = new int[4];
    return first + 1 < second; // expect: pointer/unrelated-compare // fix: safe
}

bool within() {
    int *first = new int[4], *last = first + 4;
    return first < last;
}
