// args: --target cortex-m4
static int first_hook[0] __attribute__((section(".hooks.0")));
static int past_hooks[0] __attribute__((section(".hooks.9")));
static int left[2], right[2];

long hook_count(void) { return past_hooks - first_hook; }
long distance(void) { return right - left; } // expect: pointer/unrelated-compare
