#include "absent_kernel.h"
class Device {
public:
    using Handler = enum verdict (*)(Device *);
    void attach(Handler handler);
};
enum verdict on_interrupt(Device *device);
enum other_verdict on_timer(Device *device);
void start(Device *device) {
    device->attach(on_interrupt);
    device->attach(on_timer); // expect: pointer/incompatible
}
