// args: --target cortex-m0
typedef void (*erase_t)(unsigned sector);
void *rom_func_lookup(unsigned code);
void erase(unsigned sector) { ((erase_t)rom_func_lookup(7))(sector); }

int measure(void *self);
void print(void *self, int depth);
struct type { const char *name; const void *slots[2]; };
const struct type list_type = { "list", { measure, print } };
void *loose = (void *)print; // expect: pointer/function-cast

int is_marker(erase_t callback) { return callback == (erase_t)measure; }
int call_slot(const struct type *type) { return ((int (*)(void *))type->slots[0])(0); }
void set_slot(struct type *type) { type->slots[1] = (void *)print; }

erase_t same_signature(erase_t callback) { return (void *)callback; }
erase_t other_signature(void) { return (erase_t)(void *)print; } // expect: pointer/function-cast

struct opcode { int code; void *emit; };
void emit(const struct opcode *opcode) { ((erase_t)opcode->emit)(1); }

static void *with_thumb_bit(void *address) { return (void *)((unsigned long)address | 1); }
erase_t callable(void *code) { return (erase_t)with_thumb_bit(code); }
void *patch_site(erase_t callback) { return with_thumb_bit((void *)callback); }

struct compiled { const unsigned char *code; };
void run(struct compiled *compiled) { ((erase_t)(void *)compiled->code)(0); }
static void *rom_pointer(const unsigned short *entry) { return (void *)(unsigned long)*entry; }
erase_t from_rom(const unsigned short *entry) { return (erase_t)rom_pointer(entry); }
