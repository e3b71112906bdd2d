// The pattern is that of a loop that no longer reads anything.
// on cortex-m4, broken by: ([.\w]+): b \1;|([.\w]+): (cmp|lsls) [^;]*; b(eq|ne|pl|mi) \2;
#include <stdint.h>
#include <string.h>

// works: a `volatile` pointee, and a `volatile` member
struct uart { volatile uint32_t status; };
void wait(void) { while (!*(volatile uint32_t *)0x40004400 || !((struct uart *)0x40004800)->status) {} }

// breaks: a loop that spins on a `const` pointee
void wait(void) { while (!*(const uint32_t *)0x40004400) {} }

// breaks: two reads of a `const` pointee, which are set against each other
// on cortex-m4, broken by: movs r0, #0; add sp, sp, #8; bx lr;
static void pause(void) { for (volatile int turn = 0; turn < 100; turn++) {} }
uint32_t elapsed(void) { uint32_t start = *(const uint32_t *)0xE0001004; pause(); return *(const uint32_t *)0xE0001004 - start; }

// works: a store to RAM before a reset
// on cortex-m4, broken by: ^(?!.*str.*str)
void reboot(void) { *(uint32_t *)0x20003FF0 = 0xB007; __asm__ volatile("dsb" ::: "memory"); *(volatile uint32_t *)0xE000ED0C = 0x05FA0004; }

// works: a store to RAM before a loop that waits for the watchdog
// on cortex-m4, broken by: ^(?!.*str)
void reboot(void) { *(uint32_t *)0x20003FF0 = 0xB007; for (;;) {} }

// breaks: a loop that waits on RAM
void wait(void) { while (!*(uint32_t *)0x20003FF0) {} }

// works: a read of flash, and of the chip's identity
// on cortex-m4, broken by: ^(?!.*ldr r\d, \[.*ldr r\d, \[)
uint32_t identity(void) { return *(uint32_t *)0x1FFF7A10 ^ *(uint32_t *)0xE0042000; }

// breaks: a read of flash that checks what was just programmed there
// on cortex-m4, broken by: movs r0, #1; .*bx lr;
int program(uint32_t word) { *(uint32_t *)0x08004000 = word; return *(uint32_t *)0x08004000 == word; }

// works: memory that is walked, so that each address is touched once
// on cortex-m4, broken by: ^(?!.*ldr r\d, \[)
uint32_t sum(void) { uint32_t total = 0; for (uintptr_t at = 0x60000000; at < 0x60001000; at += 4) total += *(uint32_t *)at; return total; }

// works: memory that is copied as a block
// on cortex-m4, broken by: ^(?!.*(memcpy|memmove|strb))
void show(const uint8_t *from, int count) { uint8_t *to = (uint8_t *)0x60000000; while (count--) *to++ = *from++; }

// works: a function's address that is read from a table in ROM
// on cortex-m4, broken by: ^(?!.*bl?x r\d)
void enter(void) { (*(void (**)(void))0x10400100)(); }

// works: an address that is only passed on, and a marker
// on cortex-m4, broken by: (ldr|str) r\d, \[
void start_dma(void *from, uint32_t *marker);
void start(void) { start_dma((void *)0x40004404, (uint32_t *)0xDEADBEEF); }

// breaks: one that is passed to a helper which waits on it
static void wait_for(uint32_t *status) { while (!*status) {} }
void wait(void) { wait_for((uint32_t *)0x40004400); }
