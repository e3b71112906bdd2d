// args: --target x86_64-linux
#ifndef CONFIGURATION_H
#define CONFIGURATION_H
#include "generated/settings.h"

struct action { int flags; };
struct other { long flags; };
#ifdef HAVE_ACTIONS
typedef struct action saved_handler;
#else
typedef int saved_handler;
#endif
void install(struct action *action);
void restore(saved_handler *saved) { install(saved); }
void confuse(struct other *other) { install(other); } // expect: pointer/incompatible

#ifdef ON_BOARD
#define PORT struct action
#define EXPORTED __attribute__((section(".api")))
#else
#define PORT const char
#define EXPORTED extern
#endif
void open_port(PORT *port);
EXPORTED void close_port(struct action *port);
#ifdef ON_BOARD
void name_port(struct action *port, char *name);
#else
void name_port(char *name);
#endif
void by_prototype(struct action *action, char *name) { name_port(action, name); }
void by_macro(struct action *action) { open_port(action); }
void macro_elsewhere(struct other *other) { close_port(other); } // expect: pointer/incompatible
#endif
