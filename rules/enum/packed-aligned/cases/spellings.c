// args: --target avr --target x86_64-linux --target pic32
#include <stdint.h>
#define SIZED_LIKE(type) __attribute__((packed, aligned(sizeof(type))))

enum __attribute__((packed, aligned(2))) before { BEFORE }; // expect: enum/packed-aligned // fix: unsafe
enum after { AFTER = 1, } __attribute__((__aligned__(2))) __attribute__((__packed__)); // expect: enum/packed-aligned // fix: unsafe
enum __attribute__((packed)) apart { APART } __attribute__((aligned(4))); // expect: enum/packed-aligned
typedef enum SIZED_LIKE(uint16_t) { BY_MACRO } by_macro; // expect: enum/packed-aligned // fix: unsafe

enum __attribute__((packed)) only_packed { ONLY_PACKED };
enum __attribute__((aligned(4))) only_aligned { ONLY_ALIGNED };
struct holder { enum only_packed member __attribute__((aligned(2))); };
