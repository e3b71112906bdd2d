// args: --target x86_64-linux
#include <stddef.h>
#include <stdint.h>

uint64_t shift_register(uint64_t value, unsigned count) { return (uint32_t)value << (count % 32); }
uint64_t shift_half(uint64_t value) { return (uint32_t)(value >> 32) << 16; } // expect: portability/late-widening

size_t block_start(unsigned number, unsigned exponent) { return number << ((exponent & 7) + 4); }
uint64_t disk_offset(unsigned number, unsigned exponent) { return number << ((exponent & 7) + 4); } // expect: portability/late-widening

uint64_t negate_limb(uint32_t limb, uint32_t carry) { return (uint64_t)~limb + carry; }

struct text { unsigned length : 31, is_wide : 1; };
long bytes_of(const struct text *text) { return text->length << text->is_wide; }

size_t block_size(unsigned exponent) { return 1024 << exponent; }
char *next_page(char *page, unsigned bits) { size_t step = 1 << bits; return page + step; }
size_t slot_count(unsigned bits) { return 1 << bits; } // expect: portability/late-widening

#define BUSY 0x10u
unsigned long clear_flag(unsigned long flags) { return flags & ~BUSY; }
int fits(unsigned long value) { return (value & ~0x7FFu) == 0; }
unsigned long round_down(unsigned long address) { return address & ~0xFFFu; } // expect: portability/late-widening
unsigned long with_high_flag(unsigned long flags) { return (flags | 1UL << 40) & ~BUSY; } // expect: portability/late-widening
uint64_t clear_wide_flag(uint64_t flags) { return flags & ~BUSY; } // expect: portability/late-widening
int is_small_negative(long value) { return (value & (~0u << 11)) == (~0u << 11); }

uint64_t guest_shift(uint32_t value, unsigned count) { return value << (count % 32); }
uint64_t masked_guest_shift(uint32_t value, unsigned count) { return value << (count & 31); }
uint64_t short_shift(uint32_t value, unsigned count) { return value << (count & 7); } // expect: portability/late-widening

uint64_t field_mask(unsigned info) { return (1u << (info & 31)) - 1; }
uint64_t short_field_mask(unsigned info) { return (1 << (info & 15)) - 1; }
uint64_t signed_field_mask(unsigned info) { return (1 << (info & 31)) - 1; } // expect: portability/late-widening
uint64_t wide_field_mask(unsigned info) { return (1 << (info & 63)) - 1; } // expect: portability/late-widening

uint64_t final_value(uint32_t state, uint8_t last) { state ^= last; return ~state; }
uint64_t inverted(uint32_t mask) { return ~mask; } // expect: portability/late-widening
