// args: --target avr --target cortex-m4 --target x86_64-linux
#define PERIPHERALS 0x40000000UL

char *const timer = (char *)(PERIPHERALS + 0x400); // expect: pointer/int-size on avr
char *const high = (char *)0x100000000ULL; // expect: pointer/int-size on avr,cortex-m4

char *const port = (char *)0x25;
char *const top = (char *)0xFFFFUL;
void *const failed = (void *)-1;
void *const none = (void *)0LL;
