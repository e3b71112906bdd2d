// args: --target cortex-m0 --std c++20
#include "task.h"

Stream bits(unsigned word) { co_yield word << 40; } // expect: portability/shift-width
Task top(unsigned word) { co_return word << 40; } // expect: portability/shift-width
Task pair(unsigned word) { co_return {word << 40, 0}; } // expect: portability/shift-width
Task pause(unsigned word) { co_await delay(word << 40); } // expect: portability/shift-width

Task guarded(unsigned word) {
    if (sizeof word == 4) co_return;
    send(word << 40);
}
Task guarded_with_value(unsigned word) {
    if (sizeof word == 4) co_return 0;
    co_return word << 40;
}
