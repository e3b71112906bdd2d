#ifndef __CASTWISE_UNITY_RUNNER_H
#define __CASTWISE_UNITY_RUNNER_H
#include <limits.h>
#include <stddef.h>
#include <stdint.h>
/* The assertions stay undeclared: they cast what they are given to the widest integer, and a test means them to. */
struct UNITY_STORAGE_T { const char *TestFile, *CurrentTestName; __CASTWISE_OPAQUE };
extern struct UNITY_STORAGE_T Unity;
int UnityEnd(void);
#endif
