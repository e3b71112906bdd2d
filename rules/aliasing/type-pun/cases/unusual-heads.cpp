// args: --target x86_64-linux
#include "wire_library.h"

int Offset(int index);

int with_namesake(wire::Offset<wire::Vector<int>> table, float level) { return *(int *)&level; } // expect: aliasing/type-pun
int with_no_comma(float level, const char *format...) { return *(int *)&level; } // expect: aliasing/type-pun
