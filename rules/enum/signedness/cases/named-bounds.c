enum heater { HEATER_COUNT, HEATER_NONE };
void switch_off(enum heater heater);
void switch_all_off(void) {
    for (enum heater each = 0; each < HEATER_COUNT; each++) switch_off(each);
}

enum unit { UNIT_0, UNIT_1 };
extern const void *handles[2];
int is_known(const void *handle) {
    enum unit unit = -1;
    for (int i = 0; i < 2; i++)
        if (handles[i] == handle) unit = i;
    return unit >= UNIT_0; // expect: enum/signedness
}
