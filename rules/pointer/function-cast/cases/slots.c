// args: --target x86_64-linux
struct type { unsigned char add_at; const void *slots[2]; };
typedef long (*binary_t)(long, long);
static void show(const char *text) { (void)text; }
static long add(long left, long right) { return left + right; }
static const struct type number = {1, {show, add}};
long apply(long left, long right) { return ((binary_t)number.slots[number.add_at])(left, right); }

static const struct type text = {0, {show}};
binary_t through_cast(int at) { return (binary_t)(const void *)text.slots[at]; }
