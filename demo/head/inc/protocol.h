#pragma once
#include <stdint.h>

/* Sent over the radio as it lies in memory. */
struct report {
    uint8_t node;
    uint8_t battery;
    uint8_t flags;
    uint16_t sequence;
    uint32_t reading;
};
