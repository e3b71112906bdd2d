#include <string.h>

#include "protocol.h"
#include "sensor.h"

void telemetry_start(struct sensor *sensor)
{
    memset(sensor, 0, sizeof *sensor);
    sensor->mode = MODE_SLOW;
}
