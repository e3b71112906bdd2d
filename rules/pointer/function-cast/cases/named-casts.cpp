// args: --target x86_64-linux
using Handler = void (*)(void *);

struct Task {
    static void run(Task *task);
    static void trampoline(void *task);
};
void spawn(Handler handler);

void wrong() { spawn(reinterpret_cast<Handler>(&Task::run)); } // expect: pointer/function-cast
void right() { spawn(Task::trampoline); spawn([](void *) {}); spawn(nullptr); }
