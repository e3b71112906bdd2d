// args: --target x86_64-linux --target powerpc
#include <arpa/inet.h>
#include <stdint.h>

union pair { uint16_t word; struct { uint8_t low, high; } half; }; // expect: portability/byte-order as warning on powerpc
uint8_t fetch(const uint8_t *memory, uint8_t low, uint8_t high) {
    union pair address;
    address.half.low = low;
    address.half.high = high;
    return memory[address.word + 1];
}

union ordered {
    uint16_t word;
#if __BYTE_ORDER__ == __ORDER_BIG_ENDIAN__
    struct { uint8_t high, low; } half;
#else
    struct { uint8_t low, high; } half;
#endif
};
int next(uint8_t low, uint8_t high) {
    union ordered address;
    address.half.low = low;
    address.half.high = high;
    return address.word + 1;
}

union octets { uint32_t whole; uint8_t bytes[4]; };
uint32_t loopback(int swapped) {
    union octets address;
    address.bytes[0] = 127;
    address.bytes[1] = address.bytes[2] = 0;
    address.bytes[3] = 1;
    return swapped ? ntohl(address.whole) + 1 : address.whole;
}
