// args: --target x86_64-linux --target powerpc
#include <arpa/inet.h>
#include <netinet/in.h>

enum { WEB_PORT = 8080 };

void listen_on(struct sockaddr_in *address, uint16_t port) {
    address->sin_port = WEB_PORT; // expect: portability/wire-order on x86_64-linux
    address->sin_port = htons(WEB_PORT);
    address->sin_port = 0;
    address->sin_port = port;
    address->sin_addr.s_addr = 0x7F000001; // expect: portability/wire-order on x86_64-linux
    address->sin_addr.s_addr = 0xFFFFFFFF;
}

int is_privileged(const struct sockaddr_in *peer) { return peer->sin_port < 1024; } // expect: portability/wire-order on x86_64-linux
int is_privileged_swapped(const struct sockaddr_in *peer) { return ntohs(peer->sin_port) < 1024; }
int is_web(const struct sockaddr_in *peer) { return peer->sin_port == htons(80); }
int is_same(const struct sockaddr_in *a, const struct sockaddr_in *b) { return a->sin_port == b->sin_port; }
int sorts_first(const struct sockaddr_in *a, const struct sockaddr_in *b) { return a->sin_port < b->sin_port; }
unsigned first_octet(const struct in_addr *address) { return address->s_addr & 0xFF; }

int is_multicast(const struct in_addr *group) {
    uint32_t address = group->s_addr; // expect: portability/wire-order on x86_64-linux
    return (address & 0xF0000000) == 0xE0000000;
}

int is_web_by_hand(const struct sockaddr_in *peer) {
#if __BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__
    return peer->sin_port == 0x5000;
#else
    return peer->sin_port == 0x0050;
#endif
}
