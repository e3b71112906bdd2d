// args: --target x86_64-linux
#include <cstdint>

union Number { // expect: aliasing/inactive-union-member
    explicit Number(float value) : real(value) {}
    explicit Number(uint32_t value) : bits(value) {}
    Number(float value, bool negate) : real(value) { if (negate) bits = 0; }
    float real;
    uint32_t bits;
};

uint32_t named(float value) { Number number(value); return number.bits; } // also: aliasing/inactive-union-member
uint32_t temporary(float value) { return Number(value).bits; } // also: aliasing/inactive-union-member
uint32_t same_member(uint32_t value) { return Number(value).bits; }
uint32_t either_member(float value) { return Number(value, true).bits; }
