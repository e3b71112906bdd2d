#ifndef __CASTWISE_ARDUINO_CORE_H
#define __CASTWISE_ARDUINO_CORE_H
#include <ctype.h>
#include <inttypes.h>
#include <math.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
typedef uint8_t byte;
typedef bool boolean;

#ifdef __AVR__
#include <avr/interrupt.h>
#include <avr/pgmspace.h>
typedef unsigned int word;
#define _BV(position) (1 << (position))
#define min(left, right) ((left) < (right) ? (left) : (right))
#define max(left, right) ((left) > (right) ? (left) : (right))
#define abs(value) ((value) > 0 ? (value) : -(value))
volatile uint8_t *portOutputRegister(uint8_t), *portInputRegister(uint8_t), *portModeRegister(uint8_t);
uint8_t digitalPinToPort(uint8_t), digitalPinToBitMask(uint8_t);
#else
#ifndef PROGMEM
#define PROGMEM
#endif
/* The other cores imitate avr-libc's. How they load differs, so only the types are given. */
uint8_t __castwise_flash_byte(const void *);
uint16_t __castwise_flash_word(const void *);
uint32_t __castwise_flash_dword(const void *);
void *__castwise_flash_ptr(const void *);
#define pgm_read_byte(address) __castwise_flash_byte((const void *)(address))
#define pgm_read_word(address) __castwise_flash_word((const void *)(address))
#define pgm_read_dword(address) __castwise_flash_dword((const void *)(address))
#define pgm_read_ptr(address) __castwise_flash_ptr((const void *)(address))
#ifdef ESP32
#include <castwise/esp-idf/rtos.h>
#endif
#if defined __cplusplus && (defined ESP32 || defined ARDUINO_ARCH_STM32)
#include <algorithm>
using std::max;
using std::min;
#endif
#endif

#define LOW 0
#define HIGH 1
#define bit(position) (1UL << (position))
#define bitRead(bits, position) (1 & ((bits) >> (position)))
#define bitSet(bits, position) ((bits) |= bit(position))
#define bitClear(bits, position) ((bits) &= ~bit(position))
#define bitWrite(bits, position, isSet) ((isSet) ? bitSet(bits, position) : bitClear(bits, position))
#define lowByte(bits) ((uint8_t)(0xff & (bits)))
#define highByte(bits) ((uint8_t)((bits) >> 8))
#define constrain(value, least, most) ((value) < (least) ? (least) : (value) > (most) ? (most) : (value))

unsigned long millis(void), micros(void);
void delay(unsigned long);
int digitalRead(uint8_t);
#ifdef __AVR__
int analogRead(uint8_t);
#endif

#ifdef __cplusplus
uint16_t makeWord(uint16_t), makeWord(byte, byte);
#define word(...) makeWord(__VA_ARGS__)
long map(long, long, long, long, long);
class __FlashStringHelper;
const __FlashStringHelper *__castwise_flash_string(const char *);
#define F(text) __castwise_flash_string(text)

class String {
  __CASTWISE_OPAQUE
public:
  const char *c_str() const;
  unsigned int length() const;
  long toInt() const;
  float toFloat() const;
};

class Print {
  __CASTWISE_OPAQUE
public:
  virtual size_t write(uint8_t);
  virtual size_t write(const uint8_t *, size_t);
  virtual int availableForWrite();
  size_t write(const char *);
  size_t write(const char *, size_t);
#ifndef __AVR__
  /* The cores of the ESP32, the STM32 and the Teensy add it. */
  size_t printf(const char *, ...) __attribute__((format(printf, 2, 3)));
  size_t printf(const __FlashStringHelper *, ...);
#endif
};

class Stream : public Print {
public:
  virtual int available();
  virtual int read();
  virtual int peek();
  size_t readBytes(char *, size_t);
  size_t readBytes(uint8_t *, size_t);
};

class HardwareSerial : public Stream {};
/* On a board with native USB, `Serial` is of another class, which is a `Stream` too. */
extern HardwareSerial Serial, Serial1, Serial2, Serial3;
#endif
#endif
