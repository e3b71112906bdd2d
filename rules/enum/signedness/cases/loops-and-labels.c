// args: --target cortex-m0 --target x86_64-linux --target x86_64-windows
enum stage { FIRST, SECOND, LAST };
enum outcome { FAILED = -1, DONE };
void undo(enum stage stage);

void roll_back(enum stage reached) {
    for (enum stage stage = LAST; stage >= FIRST; stage--) undo(stage); // expect: enum/signedness on cortex-m0,x86_64-linux
    for (int stage = LAST; stage >= FIRST; stage--) undo((enum stage)stage);
    if (reached >= FIRST) undo(reached);
}

int is_missing(enum stage stage, enum outcome outcome) {
    switch (stage) {
    case -1: return 1; // expect: enum/signedness on cortex-m0
    default: break;
    }
    switch (outcome) {
    case -1: return 1;
    default: return 0;
    }
}
