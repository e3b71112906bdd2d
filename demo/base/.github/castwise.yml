targets: [cortex-m0, avr, x86_64-linux]
include: [inc]
abi:
  headers: ["inc/protocol.h"]
