// args: --target cortex-m4 --target x86_64-linux
#include <cstddef>
#include <cstdint>
void radio_send(const std::uint8_t *bytes, std::size_t size);

struct Packet {
    enum Kind { Ping, Pong };
    enum class Scoped { Only };
    enum Fixed : std::uint8_t { Only };
    Kind kind; // expect: enum/wire-layout // fix: unsafe
    Scoped scoped;
    Fixed fixed;
    void send() const { radio_send(reinterpret_cast<const std::uint8_t *>(this), sizeof *this); }
};
