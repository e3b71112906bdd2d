#include <string.h>

#include "protocol.h"
#include "sensor.h"

void telemetry_start(struct sensor *sensor)
{
    memset(sensor, 0, sizeof *sensor);
    sensor->mode = MODE_SLOW;
}

void telemetry_send_reading(const struct sensor *sensor)
{
    celsius_t reading = sensor->last_reading;
    uint32_t bits = *(uint32_t *)&reading;
    radio_send(bits);
}

void telemetry_calibrate(struct sensor *sensor)
{
    sensor->mode = (enum sensor_mode)0x104;
}

void telemetry_send_report(const struct report *report)
{
    dma_start((uint32_t)report, sizeof *report);
}
