// args: --target x86_64-linux
#include <stdint.h>
struct job { uint32_t id, buffer, packed, socket; } job;
int buckets[7];

void name(char *client) { job.id = (uint32_t)client; } // expect: pointer/truncation as warning
void submit(char *data) { job.buffer = (uint32_t)data; } // expect: pointer/truncation as error
char *data_of(void) { return (char *)(uintptr_t)job.buffer; }
void pack(char *data) { job.packed = (uint32_t)(uintptr_t)data; } // expect: pointer/truncation as warning
char *unpacked(void) { return (char *)(uintptr_t)job.packed; }
void keep(void *argument) { job.socket = (uint32_t)(uintptr_t)argument; }
void *argument_of(void) { return (void *)(uintptr_t)job.socket; }

int signed_bucket(char *key) { return buckets[(int)key % 7]; } // expect: pointer/truncation as error
int bucket(char *key) { return buckets[(unsigned)key % 7]; }
