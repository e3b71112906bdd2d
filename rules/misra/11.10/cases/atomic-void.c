// args: --misra 2023
typedef void nothing_t;
#define SHARED _Atomic

_Atomic void *variable; // expect: misra/11.10
void _Atomic *other_order; // expect: misra/11.10
_Atomic const void *with_const; // expect: misra/11.10
_Atomic nothing_t *by_typedef; // expect: misra/11.10
SHARED void *by_macro; // expect: misra/11.10
void prototype(_Atomic void *block); // expect: misra/11.10
struct mailbox { _Atomic void *slot; }; // expect: misra/11.10
int is_set(void *raw) { return (_Atomic void *)raw != 0; } // expect: misra/11.10

void *_Atomic atomic_pointer;
_Atomic(void *) specifier_form;
_Atomic int counter;
void takes_counter(_Atomic int *counter);
