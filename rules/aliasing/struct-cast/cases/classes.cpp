// args: --target x86_64-linux
struct Vector { float x, y; };
struct Extent { float width, height; float area() const { return width * height; } };
struct Base { virtual ~Base(); int id; };
struct Mixin { int flags; };
struct Derived : Base, Mixin { int extra; };
void draw(const Extent &extent);

void by_reference(const Vector &vector) { draw(reinterpret_cast<const Extent &>(vector)); } // expect: aliasing/struct-cast
float by_method(Vector *vector) { return reinterpret_cast<Extent *>(vector)->area(); } // expect: aliasing/struct-cast

int down(Mixin *mixin) { return static_cast<Derived *>(mixin)->extra; }
int up(Derived &derived) { Mixin &mixin = derived; return mixin.flags + derived.id; }
int across(Base *base) { return dynamic_cast<Mixin *>(base)->flags; }
int down_and_up(Base *base) { return static_cast<Derived *>(base)->flags; }
