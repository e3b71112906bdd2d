#ifndef FILES_VERSION
#define FILES_VERSION 4120
typedef unsigned int count_t;
int file_read(void *to, count_t wanted, count_t *got);
#endif
