#ifndef __CASTWISE_ESP_IDF_MQTT_H
#define __CASTWISE_ESP_IDF_MQTT_H
#include <castwise/esp-idf/rtos.h>
#include <string.h>
typedef struct esp_mqtt_client *esp_mqtt_client_handle_t;
typedef enum { MQTT_EVENT_ANY = -1, __castwise_last_esp_mqtt_event_id_t = __INT_MAX__ } esp_mqtt_event_id_t;
typedef struct esp_mqtt_event_t {
  esp_mqtt_event_id_t event_id; esp_mqtt_client_handle_t client; __CASTWISE_OPAQUE
  char *data, *topic; int data_len, total_data_len, current_data_offset, topic_len, msg_id;
} esp_mqtt_event_t, *esp_mqtt_event_handle_t;
#endif
