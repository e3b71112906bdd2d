#ifndef __CASTWISE_UNISTD_H
#define __CASTWISE_UNISTD_H
#include <sys/types.h>
typedef __castwise_intptr_t intptr_t;
#define STDIN_FILENO 0
#define STDOUT_FILENO 1
#define STDERR_FILENO 2
#define SEEK_SET 0
#define SEEK_CUR 1
#define SEEK_END 2
#define F_OK 0
#define X_OK 1
#define W_OK 2
#define R_OK 4
#ifdef __GLIBC__
#define _POSIX_VERSION 200809L
#define _SC_PAGESIZE 30
#define _SC_PAGE_SIZE _SC_PAGESIZE
#define _SC_NPROCESSORS_ONLN 84
#endif
extern char *optarg;
extern int optind, opterr, optopt;
ssize_t read(int, void *, size_t);
ssize_t write(int, const void *, size_t);
ssize_t pread(int, void *, size_t, off_t);
ssize_t pwrite(int, const void *, size_t, off_t);
off_t lseek(int, off_t, int);
int close(int);
int dup(int);
int dup2(int, int);
int pipe(int[2]);
int fsync(int);
int fdatasync(int);
int ftruncate(int, off_t);
int isatty(int);
int access(const char *, int);
int unlink(const char *);
int rmdir(const char *);
int chdir(const char *);
int fchown(int, uid_t, gid_t);
int symlink(const char *, const char *);
ssize_t readlink(const char *, char *, size_t);
char *getcwd(char *, size_t);
int gethostname(char *, size_t);
pid_t fork(void);
pid_t getpid(void);
uid_t getuid(void);
uid_t geteuid(void);
gid_t getgid(void);
int execv(const char *, char *const[]);
int execvp(const char *, char *const[]);
__attribute__((__noreturn__)) void _exit(int);
unsigned alarm(unsigned);
unsigned sleep(unsigned);
int usleep(useconds_t);
long sysconf(int);
int getpagesize(void);
void *sbrk(intptr_t);
int getopt(int, char *const[], const char *);
#endif
