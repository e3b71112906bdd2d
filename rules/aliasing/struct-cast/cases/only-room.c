// args: --target x86_64-linux
struct room { long cells[2]; };
struct cursor { int at, end; };

static void open_cursor(void *room, int end) {
    struct cursor *cursor = room; // expect: aliasing/struct-cast as note
    cursor->at = 0;
    cursor->end = end;
}
static int left_in(void *room) {
    struct cursor *cursor = room; // expect: aliasing/struct-cast as note
    return cursor->end - cursor->at;
}
int count(int end) {
    struct room room;
    open_cursor(&room, end);
    return left_in(&room);
}

int cleared_first(int end) {
    struct room room = {{1, 2}};
    struct cursor *cursor = (struct cursor *)&room; // expect: aliasing/struct-cast as error
    cursor->end = end;
    return cursor->at;
}
