#ifndef __CASTWISE_DIRENT_H
#define __CASTWISE_DIRENT_H
#include <sys/types.h>
typedef struct __castwise_directory DIR;
struct dirent { ino_t d_ino; unsigned char d_type; char d_name[256]; __CASTWISE_OPAQUE };
#define DT_UNKNOWN 0
#define DT_DIR 4
#define DT_REG 8
#define DT_LNK 10
DIR *opendir(const char *);
struct dirent *readdir(DIR *);
int closedir(DIR *);
#endif
