typedef int port_i32;
typedef void *port_time;
