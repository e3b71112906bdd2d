#ifndef __CASTWISE_AVR_PGMSPACE_H
#define __CASTWISE_AVR_PGMSPACE_H
#include <stddef.h>
#include <stdint.h>
#define PROGMEM __attribute__((__progmem__))
#define PGM_P const char *
#define PGM_VOID_P const void *
#define PSTR(text) ((const char *)(text))

/* These read another address space, by instructions that need no alignment and alias nothing. */
uint8_t __castwise_flash_byte(uint16_t);
#define pgm_read_byte(address) __castwise_flash_byte((uint16_t)(address))
#define pgm_read_byte_near pgm_read_byte
uint16_t __castwise_flash_word(uint16_t);
#define pgm_read_word(address) __castwise_flash_word((uint16_t)(address))
#define pgm_read_word_near pgm_read_word
uint32_t __castwise_flash_dword(uint16_t);
#define pgm_read_dword(address) __castwise_flash_dword((uint16_t)(address))
#define pgm_read_dword_near pgm_read_dword
float __castwise_flash_float(uint16_t);
#define pgm_read_float(address) __castwise_flash_float((uint16_t)(address))
#define pgm_read_float_near pgm_read_float
void *__castwise_flash_ptr(uint16_t);
#define pgm_read_ptr(address) __castwise_flash_ptr((uint16_t)(address))
#define pgm_read_ptr_near pgm_read_ptr
void *memcpy_P(void *, const void *, size_t);
int memcmp_P(const void *, const void *, size_t);
size_t strlen_P(const char *);
char *strcpy_P(char *, const char *);
char *strncpy_P(char *, const char *, size_t);
int strcmp_P(const char *, const char *);
int strncmp_P(const char *, const char *, size_t);
#endif
