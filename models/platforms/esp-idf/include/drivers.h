#ifndef __CASTWISE_ESP_IDF_DRIVERS_H
#define __CASTWISE_ESP_IDF_DRIVERS_H
#include <castwise/esp-idf/rtos.h>
typedef enum { GPIO_NUM_NC = -1, __castwise_last_gpio_num_t = __INT_MAX__ } gpio_num_t;
__castwise_enum(gpio_mode_t);
__castwise_enum(gpio_drive_cap_t);
__castwise_enum(rmt_channel_t);
__castwise_enum(ledc_mode_t);
__castwise_enum(ledc_channel_t);
__castwise_enum(ledc_timer_t);
typedef void (*gpio_isr_t)(void *);
typedef struct { uint64_t pin_bit_mask; __CASTWISE_OPAQUE } gpio_config_t;
esp_err_t gpio_config(const gpio_config_t *), gpio_set_level(gpio_num_t, uint32_t), gpio_isr_handler_add(gpio_num_t, gpio_isr_t, void *);
int gpio_get_level(gpio_num_t);

__castwise_enum(uart_parity_t);
__castwise_enum(uart_word_length_t);
__castwise_enum(uart_stop_bits_t);
__castwise_enum(uart_event_type_t);
typedef struct { uart_event_type_t type; size_t size; bool timeout_flag; } uart_event_t;
/* These are `int`s up to ESP-IDF 5, and later enums of that size. */
typedef int uart_port_t, i2c_port_t;
esp_err_t uart_get_parity(uart_port_t, uart_parity_t *), uart_get_word_length(uart_port_t, uart_word_length_t *),
  uart_get_stop_bits(uart_port_t, uart_stop_bits_t *);
int uart_write_bytes(uart_port_t, const void *, size_t), uart_read_bytes(uart_port_t, void *, uint32_t, TickType_t);
esp_err_t uart_get_buffered_data_len(uart_port_t, size_t *), uart_get_baudrate(uart_port_t, uint32_t *),
  uart_driver_install(uart_port_t, int, int, int, QueueHandle_t *, int);

typedef struct i2c_master_bus_t *i2c_master_bus_handle_t;
typedef struct i2c_master_dev_t *i2c_master_dev_handle_t;
esp_err_t i2c_master_transmit(i2c_master_dev_handle_t, const uint8_t *, size_t, int), i2c_master_receive(i2c_master_dev_handle_t, uint8_t *, size_t, int),
  i2c_master_write_to_device(i2c_port_t, uint8_t, const uint8_t *, size_t, TickType_t),
  i2c_master_read_from_device(i2c_port_t, uint8_t, uint8_t *, size_t, TickType_t);

typedef struct spi_device_t *spi_device_handle_t;
typedef struct spi_transaction_t {
  __CASTWISE_OPAQUE size_t length, rxlength; void *user;
  union { const void *tx_buffer; uint8_t tx_data[4]; };
  union { void *rx_buffer; uint8_t rx_data[4]; };
} spi_transaction_t;
esp_err_t spi_device_transmit(spi_device_handle_t, spi_transaction_t *), spi_device_polling_transmit(spi_device_handle_t, spi_transaction_t *);

typedef struct {
  union { struct { uint32_t extd : 1, rtr : 1, ss : 1, self : 1, dlc_non_comp : 1; }; uint32_t flags; };
  uint32_t identifier; uint8_t data_length_code, data[8];
} twai_message_t;
esp_err_t twai_transmit(const twai_message_t *, TickType_t), twai_receive(twai_message_t *, TickType_t);

uint32_t ledc_get_duty(ledc_mode_t, ledc_channel_t), ledc_get_freq(ledc_mode_t, ledc_timer_t);
typedef struct gptimer_t *gptimer_handle_t;
typedef struct pcnt_unit_t *pcnt_unit_handle_t;
typedef struct adc_oneshot_unit_ctx_t *adc_oneshot_unit_handle_t;
typedef struct adc_cali_scheme_t *adc_cali_handle_t;
esp_err_t gptimer_get_raw_count(gptimer_handle_t, uint64_t *), pcnt_unit_get_count(pcnt_unit_handle_t, int *),
  adc_oneshot_read(adc_oneshot_unit_handle_t, adc_channel_t, int *), adc_cali_raw_to_voltage(adc_cali_handle_t, int, int *);
#endif
