typedef int port_i32;
