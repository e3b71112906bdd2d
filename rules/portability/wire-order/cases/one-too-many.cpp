// args: --target x86_64-linux --target powerpc
#include <arpa/inet.h>
#include <cstdint>
#include <cstdio>

struct Header { std::uint16_t length; };
#define LENGTH_OF(header) ntohs((header).length)

void show(const Header &header) {
    std::printf("%u\n", ntohs(LENGTH_OF(header))); // expect: portability/wire-order on x86_64-linux
    std::printf("%u\n", LENGTH_OF(header));
}

void echo(Header &reply, const Header &request) {
    const std::uint16_t length = LENGTH_OF(request);
    reply.length = ntohs(length);
}

std::uint16_t stamp(const std::uint8_t *bytes) {
    std::uint16_t value = bytes[0];
    value |= bytes[1] << 8;
    return ntohs(value); // expect: portability/wire-order on powerpc
}

void put(Header &header, const std::uint8_t *bytes) { header.length = htons(bytes[0] << 8 | bytes[1]); }

bool isLoopback(std::uint32_t address) {
    ntohl(address); // expect: portability/wire-order on x86_64-linux
    return address >> 24 == 127;
}

void fromOctets(in_addr &out, const std::uint8_t *octets) {
    out.s_addr = std::uint32_t{octets[0]} << 24 | octets[1] << 16 | octets[2] << 8 | octets[3]; // expect: portability/wire-order on x86_64-linux
    out.s_addr = htonl(std::uint32_t{octets[0]} << 24 | octets[1] << 16 | octets[2] << 8 | octets[3]);
}
