// args: --target x86_64-linux
struct Buffer {
    char *data;
    bool isHigh() const { return data > 0x8000; } // expect: pointer/int-compare // fix: safe
    bool isClosed() const { return data == -1; } // expect: pointer/int-compare // fix: safe
    bool isEmpty() const { return data == nullptr || data == 0; }
};

struct Handle {
    bool operator==(int) const;
};
bool overloaded(Handle &handle, int &count) { return handle == 3 && count > 0; }
