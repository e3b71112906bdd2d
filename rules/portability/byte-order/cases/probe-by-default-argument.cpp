// args: --target x86_64-linux
bool is_little_endian(int pattern = 1) { return *reinterpret_cast<char *>(&pattern) == 1; }
bool is_first(int command) { return *reinterpret_cast<char *>(&command) == 1; } // expect: portability/byte-order
char little_endian_byte(int value) { return *reinterpret_cast<char *>(&value); } // expect: portability/byte-order
