#ifndef __CASTWISE_FREERTOS_KERNEL_H
#define __CASTWISE_FREERTOS_KERNEL_H
#include <stddef.h>
#include <stdint.h>
#ifdef ESP_PLATFORM
#define __castwise_esp_port
#endif
#if !defined __castwise_esp_port && __has_include("FreeRTOSConfig.h")
#include "FreeRTOSConfig.h"
#endif

/* Each port chooses its word. On any other CPU these stay unknown. */
#if defined __castwise_esp_port
typedef int BaseType_t;
typedef unsigned UBaseType_t;
typedef uint8_t StackType_t;
#elif __ARM_ARCH_PROFILE == 'M'
typedef long BaseType_t;
typedef unsigned long UBaseType_t;
typedef uint32_t StackType_t;
#elif __riscv_xlen == 32
typedef int32_t BaseType_t;
typedef uint32_t UBaseType_t, StackType_t;
#elif defined __AVR__
typedef signed char BaseType_t;
typedef unsigned char UBaseType_t;
typedef uint8_t StackType_t;
#endif

#define TICK_TYPE_WIDTH_16_BITS 0
#define TICK_TYPE_WIDTH_32_BITS 1
#define TICK_TYPE_WIDTH_64_BITS 2
#if configUSE_16_BIT_TICKS || (defined configTICK_TYPE_WIDTH_IN_BITS && configTICK_TYPE_WIDTH_IN_BITS == 0)
typedef uint16_t TickType_t;
#elif configTICK_TYPE_WIDTH_IN_BITS == 2 || __riscv_xlen == 64
typedef uint64_t TickType_t;
#elif __SIZEOF_POINTER__ == 4
typedef uint32_t TickType_t;
#endif
typedef TickType_t EventBits_t;

typedef struct tskTaskControlBlock *TaskHandle_t;
typedef struct QueueDefinition *QueueHandle_t;
typedef QueueHandle_t SemaphoreHandle_t;
typedef struct tmrTimerControl *TimerHandle_t;
typedef struct EventGroupDef_t *EventGroupHandle_t;
typedef struct StreamBufferDef_t *StreamBufferHandle_t;
typedef StreamBufferHandle_t MessageBufferHandle_t;
typedef struct { __CASTWISE_OPAQUE } StaticTask_t;
typedef struct { __CASTWISE_OPAQUE } StaticQueue_t;
typedef StaticQueue_t StaticSemaphore_t;
typedef void (*TaskFunction_t)(void *);
typedef void (*TimerCallbackFunction_t)(TimerHandle_t);

#define pdFALSE ((BaseType_t)0)
#define pdTRUE ((BaseType_t)1)
#define pdFAIL pdFALSE
#define pdPASS pdTRUE
#define portMAX_DELAY ((TickType_t)-1)
TickType_t __castwise_ticks(TickType_t);
#define portTICK_PERIOD_MS ((TickType_t)(1000 / configTICK_RATE_HZ))
#ifndef pdMS_TO_TICKS
#define pdMS_TO_TICKS(ms) __castwise_ticks((TickType_t)(ms))
#endif

void *pvPortMalloc(size_t), *pvPortCalloc(size_t, size_t);
void vPortFree(void *);
size_t xPortGetFreeHeapSize(void);

/* The type of the stack's depth is a setting, and has changed between releases. */
BaseType_t xTaskCreate(TaskFunction_t, const char *, uint32_t, void *, UBaseType_t, TaskHandle_t *);
TaskHandle_t xTaskCreateStatic(TaskFunction_t, const char *, uint32_t, void *, UBaseType_t, StackType_t *, StaticTask_t *);
TaskHandle_t xTaskGetCurrentTaskHandle(void);
void vTaskDelete(TaskHandle_t), vTaskSuspend(TaskHandle_t), vTaskResume(TaskHandle_t);
void vTaskDelay(TickType_t), vTaskDelayUntil(TickType_t *, TickType_t);
TickType_t xTaskGetTickCount(void), xTaskGetTickCountFromISR(void);
UBaseType_t uxTaskGetNumberOfTasks(void), uxTaskGetStackHighWaterMark(TaskHandle_t);
char *pcTaskGetName(TaskHandle_t);
BaseType_t xTaskNotifyWait(uint32_t, uint32_t, uint32_t *, TickType_t), xTaskNotifyGive(TaskHandle_t);
uint32_t ulTaskNotifyTake(BaseType_t, TickType_t);
void vTaskNotifyGiveFromISR(TaskHandle_t, BaseType_t *);

QueueHandle_t xQueueCreate(UBaseType_t, UBaseType_t);
QueueHandle_t xQueueCreateStatic(UBaseType_t, UBaseType_t, uint8_t *, StaticQueue_t *);
BaseType_t xQueueSend(QueueHandle_t, const void *, TickType_t), xQueueSendToBack(QueueHandle_t, const void *, TickType_t),
  xQueueSendToFront(QueueHandle_t, const void *, TickType_t), xQueueOverwrite(QueueHandle_t, const void *),
  xQueueSendFromISR(QueueHandle_t, const void *, BaseType_t *), xQueueReceiveFromISR(QueueHandle_t, void *, BaseType_t *),
  xQueueReceive(QueueHandle_t, void *, TickType_t), xQueuePeek(QueueHandle_t, void *, TickType_t);
UBaseType_t uxQueueMessagesWaiting(QueueHandle_t), uxQueueSpacesAvailable(QueueHandle_t);
void vQueueDelete(QueueHandle_t), vSemaphoreDelete(SemaphoreHandle_t);

SemaphoreHandle_t xSemaphoreCreateBinary(void), xSemaphoreCreateMutex(void), xSemaphoreCreateRecursiveMutex(void),
  xSemaphoreCreateCounting(UBaseType_t, UBaseType_t), xSemaphoreCreateMutexStatic(StaticSemaphore_t *);
BaseType_t xSemaphoreTake(SemaphoreHandle_t, TickType_t), xSemaphoreGive(SemaphoreHandle_t),
  xSemaphoreGiveFromISR(SemaphoreHandle_t, BaseType_t *);

TimerHandle_t xTimerCreate(const char *, TickType_t, BaseType_t, void *, TimerCallbackFunction_t);
void *pvTimerGetTimerID(TimerHandle_t);
void vTimerSetTimerID(TimerHandle_t, void *);

EventGroupHandle_t xEventGroupCreate(void);
EventBits_t xEventGroupSetBits(EventGroupHandle_t, EventBits_t), xEventGroupClearBits(EventGroupHandle_t, EventBits_t),
  xEventGroupGetBits(EventGroupHandle_t), xEventGroupWaitBits(EventGroupHandle_t, EventBits_t, BaseType_t, BaseType_t, TickType_t);

StreamBufferHandle_t xStreamBufferCreate(size_t, size_t);
size_t xStreamBufferSend(StreamBufferHandle_t, const void *, size_t, TickType_t),
  xStreamBufferReceive(StreamBufferHandle_t, void *, size_t, TickType_t);
#endif
