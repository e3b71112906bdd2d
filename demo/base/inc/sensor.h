#pragma once
#include <stdint.h>

typedef float celsius_t;

enum sensor_mode { MODE_OFF, MODE_SLOW, MODE_FAST };

struct sensor {
    enum sensor_mode mode;
    celsius_t last_reading;
};

void radio_send(uint32_t word);
void dma_start(uint32_t address, uint16_t length);
