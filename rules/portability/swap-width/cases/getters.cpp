// args: --target x86_64-linux
#include <algorithm>
#include <arpa/inet.h>

struct Link {
    uint32_t speed() const;
    uint32_t next_speed();
};

uint16_t asked_twice(const Link &link) { return link.speed() > 0xffff ? 0 : htons(link.speed()); }
uint16_t other_link(const Link &a, const Link &b) { return a.speed() > 0xffff ? 0 : htons(b.speed()); } // expect: portability/swap-width
uint16_t moved_on(Link &link) { return link.next_speed() > 0xffff ? 0 : htons(link.next_speed()); } // expect: portability/swap-width

uint16_t clamped(uint32_t speed) {
    speed = std::min(speed, 0xffffu);
    return htons(speed);
}

uint16_t kept_between(uint32_t speed) { return htons(std::clamp<uint32_t>(speed, 10, 1000)); }
uint16_t only_raised(uint32_t speed) { return htons(std::max(speed, 10u)); } // expect: portability/swap-width

uint32_t speed_of(const Link *link);
uint16_t left_as_it_is(Link *link) { return speed_of(link) > 0xffff ? 0 : htons(speed_of(link)); }

void renegotiate(Link *link);
uint16_t changed_between(Link *link) {
    if (speed_of(link) > 0xffff) return 0;
    renegotiate(link);
    return htons(speed_of(link)); // expect: portability/swap-width
}
