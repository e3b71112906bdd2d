// args: --target cortex-m0 --target x86_64-linux
#include <stddef.h>

enum mode { OFF, ON };
struct iovec { void *iov_base; size_t iov_len; };
struct transfer { const void *tx_buffer; void *context; size_t length; };
void gather(const struct iovec *parts, int count);
void start(const struct transfer *transfer);

struct header { enum mode mode; }; // expect: enum/wire-layout
void with_header(struct header *header) {
    struct iovec parts[] = {{header, sizeof *header}};
    gather(parts, 1);
}

struct command { enum mode mode; }; // expect: enum/wire-layout
struct state { enum mode mode; };
void with_command(struct command *command, struct state *state) {
    struct transfer transfer = {.context = state, .length = sizeof *command};
    transfer.tx_buffer = command;
    start(&transfer);
}
