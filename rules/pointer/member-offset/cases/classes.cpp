// args: --target cortex-m4
#include <cstddef>

struct Reading {
    char sensor;
    float value;
    float by_hand() const { return *reinterpret_cast<const float *>(reinterpret_cast<const char *>(this) + 1); } // expect: pointer/member-offset as error
    float rightly() const { return *reinterpret_cast<const float *>(reinterpret_cast<const char *>(this) + offsetof(Reading, value)); }
};
