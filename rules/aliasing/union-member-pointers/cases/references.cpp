// args: --target x86_64-linux
union Cell { int whole; float real; };
static int store(int &whole, float &real) { whole = 1; real = 2; return whole; }

int both(Cell &cell) { return store(cell.whole, cell.real); } // expect: aliasing/union-member-pointers
int apart(Cell &one, Cell &other) { return store(one.whole, other.real); }
