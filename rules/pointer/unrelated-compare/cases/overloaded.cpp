// args: --target x86_64-linux
#include <string>
std::string label(int pin) { return "pin " + std::to_string(pin) + " is busy"; }

struct Archive { template <class T> Archive &operator<(T value); };
void save(Archive &archive, char *name) { archive < "name" < name; }

void log_state(bool is_open) { LOG_LINE("state: " << (is_open ? "open" : "shut")); }
