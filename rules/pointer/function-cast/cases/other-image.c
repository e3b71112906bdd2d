// args: --target cortex-m4
extern void *_application_start[];
extern void *contexts[];

void by_symbol(void) { ((void (*)(void))_application_start[1])(); }
void by_address(void) { ((void (*)(void))((void **)0x08004000)[1])(); }
void by_context(void) { ((void (*)(void))contexts[1])(); } // expect: pointer/function-cast
