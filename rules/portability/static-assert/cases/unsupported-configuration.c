// args: --target cortex-m0
#if defined(CHIP_A)
typedef short word;
#else
#error "Choose a chip"
typedef int word;
#endif
_Static_assert(sizeof(word) == 2, "the packet memory has 16-bit words");
