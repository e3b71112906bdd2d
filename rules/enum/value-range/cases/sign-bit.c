// args: --target cortex-m4
#define FLAG(n) (1 << (n))
enum direct { DIRECT = 1 << 31 }; // expect: enum/value-range as warning // fix: safe
enum by_macro { BY_MACRO = FLAG(0) | FLAG(31) }; // expect: enum/value-range // fix: none
enum quiet { BELOW = 1 << 30, CAST = (int)(1u << 31), UNUSED_ARM = sizeof(int) > 4 ? 1 << 31 : 0 };
