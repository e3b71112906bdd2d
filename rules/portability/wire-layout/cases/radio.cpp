// args: --target avr --target xtensa
#include <stddef.h>
#include <stdint.h>
namespace node {
struct Radio { bool write(const void *bytes, uint8_t count); };
struct Payload { int reading; }; // expect: portability/wire-layout
struct FixedPayload { int16_t reading; };

void report(Radio &radio, const Payload &payload) { radio.write(&payload, sizeof payload); }
void report(Radio &radio, const FixedPayload &payload) { radio.write(&payload, sizeof payload); }
}
