// args: --target avr --target cortex-m4
void wait(long milliseconds = 60 * 1000); // expect: portability/constant-overflow on avr

class Link {
public:
    bool begin(long baud = 9600 * factor, int retries = 3); // expect: portability/constant-overflow on avr
    static constexpr int factor = 12;
};

void start(Link &link) {
    wait();
    link.begin();
}
