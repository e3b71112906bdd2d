// args: --target x86_64-linux
struct Pair { int first, second; };
static void shift(Pair &to, const Pair &from) { to.first = from.first; to.second = from.second; }

void slide(int *cells) { shift(*reinterpret_cast<Pair *>(cells + 1), *reinterpret_cast<Pair *>(cells)); } // expect: aliasing/overlapping-objects
void copy(int *cells) { shift(*reinterpret_cast<Pair *>(cells + 2), *reinterpret_cast<Pair *>(cells)); }
void assign(int *cells) { *reinterpret_cast<Pair *>(cells + 1) = *reinterpret_cast<Pair *>(cells); } // expect: aliasing/overlapping-objects
