// args: --target x86_64-linux --target x86_64-windows
enum Open { A, B };
enum Fixed : unsigned { C, D };
bool open(const Open &value) { return value < 0; } // expect: enum/signedness on x86_64-linux
bool fixed(Fixed value) { return value < 0; }
