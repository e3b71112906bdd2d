// args: --target x86_64-linux --target powerpc
#include <arpa/inet.h>
#include <netinet/in.h>
#include <stdio.h>

struct header { uint8_t hops; uint16_t length; uint32_t total; };

void bind_to(struct sockaddr_in *address, int port) { address->sin_port = htonl(port); } // expect: portability/swap-width on x86_64-linux
uint16_t length_of(const struct header *h) { return ntohl(h->length); } // expect: portability/swap-width on x86_64-linux
void show(const struct header *h) { printf("%u\n", ntohs(h->hops)); } // expect: portability/swap-width on x86_64-linux

void widen(struct header *h, uint8_t length) { h->length = htons(length); h->total = htonl(length); }
uint16_t low_half(const struct header *h) { return ntohl(h->total); }

#if __BYTE_ORDER__ == __ORDER_BIG_ENDIAN__
#define FROM_BUS(x) ((uint32_t)(x) >> 24 | ((uint32_t)(x) >> 8 & 0xFF00) | ((uint32_t)(x) & 0xFF00) << 8 | (uint32_t)(x) << 24)
#else
#define FROM_BUS(x) (x)
#endif
uint16_t index_of(uint16_t raw) { return FROM_BUS(raw); } // expect: portability/swap-width on powerpc
uint16_t low_half_of(uint32_t raw) { return FROM_BUS(raw); }
