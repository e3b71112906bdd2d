// args: --target cortex-m0
#include <new>

enum State { Idle, Busy };
struct Job { Job(); State state; };
struct Frame { Frame(); State state; }; // expect: enum/wire-layout

alignas(Job) static unsigned char room[sizeof(Job)];
void start() { new (room) Job; }
State state_of_job() { return reinterpret_cast<Job *>(room)->state; }

State state_in(const unsigned char *received) { return reinterpret_cast<const Frame *>(received)->state; }
