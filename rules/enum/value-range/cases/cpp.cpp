// args: --target avr
enum Timeout { Long = 40000 };
