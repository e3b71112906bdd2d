#ifndef __CASTWISE_ESP_IDF_RTOS_H
#define __CASTWISE_ESP_IDF_RTOS_H
#if defined __XTENSA_WINDOWED_ABI__ || defined __riscv
#define __castwise_esp_port
#endif
#include <castwise/esp-idf/system.h>
#include <castwise/freertos/kernel.h>
#if defined CONFIG_FREERTOS_HZ && !defined configTICK_RATE_HZ
#define configTICK_RATE_HZ CONFIG_FREERTOS_HZ
#endif
BaseType_t xTaskCreatePinnedToCore(TaskFunction_t, const char *, uint32_t, void *, UBaseType_t, TaskHandle_t *, BaseType_t);
typedef struct { __CASTWISE_OPAQUE } portMUX_TYPE;
typedef void *RingbufHandle_t;
RingbufHandle_t xRingbufferCreate(size_t, RingbufferType_t);
BaseType_t xRingbufferSend(RingbufHandle_t, const void *, size_t, TickType_t);
void *xRingbufferReceive(RingbufHandle_t, size_t *, TickType_t), *xRingbufferReceiveFromISR(RingbufHandle_t, size_t *),
  *xRingbufferReceiveUpTo(RingbufHandle_t, size_t *, TickType_t, size_t);
void vRingbufferReturnItem(RingbufHandle_t, void *);
#endif
