#include "absent_sdk.h"
#ifndef NULL
void NULL(int event);
#endif
struct channel { void *destination; } channel = { (void *)NULL };
void on_event(int event);
struct channel other = { (void *)on_event }; // expect: pointer/function-cast
