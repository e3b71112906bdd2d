// args: --target x86_64-linux
#include <stdint.h>
typedef uint8_t opcode_t;
enum { OP_FAILED = -1, OP_PING = 0x10, OP_HIGH = 0x80, OP_RESET = 0x1FF };
struct header { unsigned op : 5; };
void send_byte(uint8_t byte);

opcode_t reset = OP_RESET; // expect: enum/truncation
opcode_t table[] = { OP_PING, OP_PING | OP_RESET }; // expect: enum/truncation
int8_t negative = OP_HIGH; // expect: enum/truncation
struct header initial = { OP_HIGH }; // expect: enum/truncation
void argument(void) { send_byte(OP_RESET); } // expect: enum/truncation
void field(struct header *h) { h->op = OP_HIGH; } // expect: enum/truncation
opcode_t either(int hard) { return hard ? OP_RESET : OP_PING; } // expect: enum/truncation

opcode_t fits[] = { OP_PING, OP_FAILED, (uint8_t)OP_RESET, OP_RESET >> 8, OP_RESET & 0xFF, ~OP_HIGH };
char text = OP_HIGH;
void fitting_field(struct header *h) { h->op = OP_PING; }
