// args: --target x86_64-linux
struct shape { int kind, size; };
struct circle { int kind, size, radius; };

static int resize(struct shape *shape, struct circle *circle) {
    shape->size = 1;
    circle->size = 2;
    return shape->size;
}
int shared_member(void *object) { return resize(object, object); } // expect: aliasing/struct-cast as error

static int widen(struct shape *shape, struct circle *circle) {
    circle->radius = 2;
    return shape->size;
}
int added_member(void *object) { return widen(object, object); }
