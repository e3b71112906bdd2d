// args: --target x86_64-linux
#include "vendor.h"

struct Stream { int position; };
struct Serial : Stream { };
struct Timer { int count; };
struct Modem : vendor::Device { };
void attach(Stream *stream);

void unrelated(Timer *timer) { attach(timer); } // expect: pointer/incompatible
void derived(Serial *serial) { attach(serial); }
void unseen_base(Modem *modem) { attach(modem); }
void unknown_class(vendor::Uart *uart) { attach(uart); }
long converted_copy(int value) { const long &wide = value; return wide; }
