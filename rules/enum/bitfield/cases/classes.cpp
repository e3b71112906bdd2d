// args: --target x86_64-linux --target x86_64-windows
class Task {
    enum Idle { Follow, Halt, Run };
    enum class Scoped { A, B, C };
    enum Fixed : unsigned { X, Y, Z };
    enum class Counted : unsigned char { A, B, kCount };
    Idle idle : 2; // expect: enum/bitfield on x86_64-windows
    Scoped scoped : 2; // expect: enum/bitfield on x86_64-linux,x86_64-windows
    Fixed fixed : 2;
    Counted counted : 1;
};
