#ifndef __CASTWISE_MQUEUE_H
#define __CASTWISE_MQUEUE_H
#include <fcntl.h>
typedef int mqd_t;
struct mq_attr { long mq_flags, mq_maxmsg, mq_msgsize, mq_curmsgs; __CASTWISE_OPAQUE };
mqd_t mq_open(const char *, int, ...);
int mq_close(mqd_t);
int mq_send(mqd_t, const char *, size_t, unsigned);
ssize_t mq_receive(mqd_t, char *, size_t, unsigned *);
#endif
