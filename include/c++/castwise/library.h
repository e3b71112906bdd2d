#ifndef __CASTWISE_CASTWISE_LIBRARY_H
#define __CASTWISE_CASTWISE_LIBRARY_H
// What any header of the C++ library brings with it. Its templates are declared only so that their names parse as
// templates: whatever depends on one has an unknown type.
#include <cstddef>
#include <cstdint>
#endif
