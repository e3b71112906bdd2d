// args: --target cortex-m4
enum state { STARTED, JOINED, READY };
int has_started(enum state state) { return state >= STARTED; }
int is_valid(enum state state) { return state >= 0; } // expect: enum/signedness

enum chip {
#ifdef WITH_SMALL_CHIP
    SMALL_CHIP,
#endif
    CHIP_COUNT
};
int is_known(enum chip chip) { return chip < CHIP_COUNT; }
