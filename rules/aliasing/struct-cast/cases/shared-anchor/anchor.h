struct state;
struct clock { long ticks; };
extern struct state *const applet_state;
extern struct state *current_state;
extern struct clock *const system_clock;
