// args: --target cortex-m0
#include <stddef.h>
#include <stdint.h>

enum kind { PING, DATA };
void uart_read(uint8_t *bytes, size_t length);
void uart_write(const void *bytes, size_t length);

struct request { enum kind kind; uint32_t value; }; // expect: enum/wire-layout
union request_bytes { struct request request; uint8_t bytes[sizeof(struct request)]; uint32_t words[2]; };
void receive(union request_bytes *request) { uart_read(request->bytes, sizeof request->bytes); }

struct report { enum kind kind; }; // expect: enum/wire-layout
union packet { struct report report; uint8_t bytes[64]; };
void send_packet(const union packet *packet) { uart_write(packet->bytes, sizeof packet->bytes); }

struct event { enum kind kind; uint32_t time; };
union message { struct event event; char text[32]; };
void print(const union message *message) { uart_write(message->text, 32); }

struct state { enum kind kind; uint32_t since; };
union peer { struct state state; uint8_t address[6]; };
void announce(const union peer *peer) { uart_write(peer->address, 6); }

struct progress { enum kind kind; };
void flash_write(const uint8_t *bytes, size_t length, void *context);
void store(const uint8_t *bytes, struct progress *progress) { flash_write(bytes, 16, progress); }
