#ifndef __CASTWISE_ZEPHYR_DRIVERS_H
#define __CASTWISE_ZEPHYR_DRIVERS_H
#include <castwise/zephyr/kernel.h>
typedef uint8_t gpio_pin_t;
typedef uint32_t gpio_flags_t, gpio_port_pins_t, gpio_port_value_t;
struct gpio_dt_spec { const struct device *port; gpio_pin_t pin; __CASTWISE_OPAQUE };
struct gpio_callback { __CASTWISE_OPAQUE };
typedef void (*gpio_callback_handler_t)(const struct device *, struct gpio_callback *, gpio_port_pins_t);
void gpio_init_callback(struct gpio_callback *, gpio_callback_handler_t, gpio_port_pins_t);
int gpio_pin_get(const struct device *, gpio_pin_t), gpio_port_get(const struct device *, gpio_port_value_t *);

struct i2c_dt_spec { const struct device *bus; uint16_t addr; };
struct i2c_msg { uint8_t *buf; uint32_t len; uint8_t flags; };
int i2c_write(const struct device *, const uint8_t *, uint32_t, uint16_t), i2c_read(const struct device *, uint8_t *, uint32_t, uint16_t),
  i2c_write_dt(const struct i2c_dt_spec *, const uint8_t *, uint32_t), i2c_read_dt(const struct i2c_dt_spec *, uint8_t *, uint32_t),
  i2c_write_read_dt(const struct i2c_dt_spec *, const void *, size_t, void *, size_t),
  i2c_burst_write_dt(const struct i2c_dt_spec *, uint8_t, const uint8_t *, uint32_t),
  i2c_burst_read_dt(const struct i2c_dt_spec *, uint8_t, uint8_t *, uint32_t),
  i2c_write_read(const struct device *, uint16_t, const void *, size_t, void *, size_t),
  i2c_burst_write(const struct device *, uint16_t, uint8_t, const uint8_t *, uint32_t),
  i2c_burst_read(const struct device *, uint16_t, uint8_t, uint8_t *, uint32_t),
  i2c_reg_read_byte(const struct device *, uint16_t, uint8_t, uint8_t *), i2c_reg_read_byte_dt(const struct i2c_dt_spec *, uint8_t, uint8_t *);

struct spi_dt_spec { const struct device *bus; __CASTWISE_OPAQUE };
struct spi_buf { void *buf; size_t len; };
struct spi_buf_set { const struct spi_buf *buffers; size_t count; };

int uart_poll_in(const struct device *, unsigned char *), uart_tx(const struct device *, const uint8_t *, size_t, int32_t),
  uart_fifo_fill(const struct device *, const uint8_t *, int), uart_fifo_read(const struct device *, uint8_t *, int);
int flash_write(const struct device *, off_t, const void *, size_t), flash_read(const struct device *, off_t, void *, size_t),
  eeprom_write(const struct device *, off_t, const void *, size_t), eeprom_read(const struct device *, off_t, void *, size_t);
struct flash_pages_info { off_t start_offset; size_t size; uint32_t index; };
int counter_get_value(const struct device *, uint32_t *), uart_line_ctrl_get(const struct device *, uint32_t, uint32_t *),
  can_get_core_clock(const struct device *, uint32_t *);
struct adc_sequence { __CASTWISE_OPAQUE uint32_t channels; void *buffer; size_t buffer_size; uint8_t resolution, oversampling; };
ssize_t hwinfo_get_device_id(uint8_t *, size_t);
typedef void *clock_control_subsys_t;
struct sensor_value { int32_t val1, val2; };
struct emul { __CASTWISE_OPAQUE const struct device *dev; const void *cfg; void *data; };
const struct emul *__castwise_emulator(void);
#define EMUL_DT_GET(node) __castwise_emulator()
struct pinctrl_dev_config *__castwise_pins(void);
#define PINCTRL_DT_DEFINE(node) struct pinctrl_dev_config
#define PINCTRL_DT_INST_DEFINE(instance) struct pinctrl_dev_config
#define PINCTRL_DT_DEV_CONFIG_GET(node) __castwise_pins()
#define PINCTRL_DT_INST_DEV_CONFIG_GET(instance) __castwise_pins()

#ifdef CONFIG_CAN_FD_MODE
#define CAN_MAX_DLEN 64U
#else
#define CAN_MAX_DLEN 8U
#endif
struct can_frame {
  uint32_t id; uint8_t dlc, flags; uint16_t timestamp;
  union { uint8_t data[CAN_MAX_DLEN]; uint32_t data_32[CAN_MAX_DLEN / 4]; };
};
#endif
