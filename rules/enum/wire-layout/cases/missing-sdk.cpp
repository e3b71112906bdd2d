// args: --target cortex-m4
#include "vendor/board.h"
#include <stdint.h>

enum Kind { Ping, Data };

struct Request { Kind kind; }; // expect: enum/wire-layout
void by_function(Request request) { HAL_UART_Transmit(&uart, (uint8_t *)&request, sizeof request, 100); }

struct Reply { Kind kind; }; // expect: enum/wire-layout
void by_method(Reply *reply) { radio.read(reply, sizeof(Reply)); }

struct Event { Kind kind; };
struct Job { Kind kind; void (*run)(); };

void within_the_program(Event event, Job job) {
    eventQueue.write(&event, sizeof event);
    digest.update((uint8_t *)&event, sizeof event);
    timer_write(&event, 10);
    radio.write(&job, sizeof job);
}
