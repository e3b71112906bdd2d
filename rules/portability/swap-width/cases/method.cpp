// args: --target aarch64-linux --target cortex-m4
#include <arpa/inet.h>
struct Clock {
    unsigned long ticks;
    uint32_t onWire() const { return ::htonl(ticks); } // expect: portability/swap-width on aarch64-linux
    uint32_t lowOnWire() const { return htonl(static_cast<uint32_t>(ticks)); }
};
