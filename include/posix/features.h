#ifndef __CASTWISE_FEATURES_H
#define __CASTWISE_FEATURES_H
#include <castwise/target.h>
#ifdef __GLIBC__
#define __GLIBC_PREREQ(major, minor) (__GLIBC__ * 1000 + __GLIBC_MINOR__ >= (major) * 1000 + (minor))
#endif
#define __GNUC_PREREQ(major, minor) (__GNUC__ * 1000 + __GNUC_MINOR__ >= (major) * 1000 + (minor))
#endif
