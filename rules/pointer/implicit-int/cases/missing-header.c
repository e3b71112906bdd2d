// args: --target avr
#include "vendor/absent.h"
void select_port(unsigned char number);
static int port;
void undeclared(void) { select_port(&PORT_D); }
void declared(void) { select_port(&port); } // expect: pointer/implicit-int
