import { describe, expect, test } from "vitest";
import { checkFiles, type Files } from "../support/check.js";

/** A line that ends in a comment naming a rule must draw a finding of that rule, and no other line may draw any. */
async function expectMarkedFindings(config: string, path: string, source: string, more: Files = {}) {
  const files = { ".github/castwise.yml": config, [path]: source, ...more };
  const { findings, coverage } = await checkFiles(files, "", { files: [path] });
  const marked = source.split("\n").flatMap((text, index) => {
    const rule = /\/\/ (\S+\/\S+)$/.exec(text)?.[1];
    return rule ? `${index + 1} ${rule}` : [];
  });
  const found = findings.map(({ line, rule }) => `${line} ${rule}`);
  const linesOf = (all: string[]) => [...new Set(all.map((each) => parseInt(each)))];
  expect(found).toEqual(expect.arrayContaining(marked));
  expect(linesOf(found)).toEqual(linesOf(marked));
  return coverage;
}

const on = (target: string, platform = "") => `targets: [${target}]\n${platform && `platform: ${platform}\n`}`;

describe("with the SDK absent", () => {
  test.each([
    [
      "arduino",
      "cortex-m0",
      "main.ino",
      `alignas(4) byte rx[16];
      void stamp(uint32_t *to) { memcpy(to, rx + 1, 4); Serial.write(rx, sizeof rx); }
      uint8_t far(uint64_t bits) { return bitSet(bits, 40); } // portability/shift-width
      const char *name(String &text) { return (const char *)text.c_str(); }`,
    ],
    [
      "arduino",
      "avr",
      "main.ino",
      `bool isFar(int32_t error) { return abs(error) > 100; }
      bool isOff(uint16_t wanted, uint16_t seen) { return abs(wanted - seen) > 9; } // portability/int-width`,
    ],
    [
      "esp-idf",
      "esp32",
      "main.c",
      `#include "nvs.h"
      #include "esp_log.h"
      #include "argtable3/argtable3.h"
      static struct { struct arg_int *pin; struct arg_end *end; } table;
      int parse(int count, char **words) { return arg_parse(count, words, (void **)&table); }
      float gain(nvs_handle_t store) {
        float gain = 0;
        ESP_ERROR_CHECK(nvs_get_u32(store, "gain", (uint32_t *)&gain)); // aliasing/type-pun
        ESP_LOGI("fan", "%" PRIu32, esp_random());
        ESP_LOGI("fan", "%d", esp_timer_get_time()); // portability/variadic
        return gain;
      }`,
    ],
    [
      "freertos",
      "cortex-m4",
      "main.c",
      `#include "FreeRTOS.h"
      void wake(QueueHandle_t queue, int item) {
        BaseType_t right = pdFALSE;
        uint8_t wrong = 0;
        xQueueSendFromISR(queue, &item, &right);
        xQueueSendFromISR(queue, &item, &wrong); // pointer/incompatible
        struct pair { int first, second; } *pair = pvPortMalloc(sizeof pair); // pointer/too-small
        pair->second = item;
      }`,
    ],
    [
      "pico-sdk",
      "rp2040",
      "main.c",
      `#include "pico/stdlib.h"
      #include "hardware/spi.h"
      void __not_in_flash_func(send)(const uint *words, const uint8_t *bytes) {
        spi_write_blocking(spi0, bytes, 4);
        spi_write16_blocking(spi0, words, 2); // pointer/incompatible
      }`,
    ],
    [
      "stm32-hal",
      "cortex-m0",
      "main.c",
      `#include "stm32f0xx_hal.h"
      static uint16_t samples[8];
      void start(ADC_HandleTypeDef *adc) { HAL_ADC_Start_DMA(adc, (uint32_t *)samples, 8); }
      uint32_t port(void) { return (uint32_t)&GPIOA->ODR; }
      uint32_t word(const uint8_t *bytes) { return __UNALIGNED_UINT32_READ(bytes + 1); }
      void post(CAN_HandleTypeDef *can, CAN_TxHeaderTypeDef *header, uint8_t *data) {
        uint8_t mailbox;
        HAL_CAN_AddTxMessage(can, header, data, &mailbox); // pointer/incompatible
      }`,
    ],
    [
      "",
      "x86_64-linux",
      "test_main.c",
      `#include <unity.h>
      unsigned file(void) { return (unsigned)Unity.TestFile; } // pointer/truncation`,
    ],
    [
      "zephyr",
      "cortex-m0",
      "main.c",
      `#include <zephyr/drivers/can.h>
      static void bump(int *count) { ++*count; }
      void tick(int32_t *count) { bump(count); printk("%d", *count); }
      uint32_t bits(float real) { return *(uint32_t *)&real; }
      uint32_t first(struct can_frame *frame) { return *(uint32_t *)frame->data; }
      uint32_t second(struct can_frame *frame) { return *(uint32_t *)&frame->data[1]; } // pointer/misaligned
      unsigned long pin(void) { return BIT(40); } // portability/shift-width`,
    ],
  ])("%s has its types", async (platform, target, path, source) => {
    const coverage = await expectMarkedFindings(on(target, platform), path, source);
    expect(coverage.conversionsUnknown).toBe(0);
  });

  test("an option is on, off or unknown", async () => {
    const source = `#include <zephyr/sys/util.h>
      #define CONFIG_ON 1
      #define CONFIG_OFF 0
      int on(void) { return 1 << 40 * IS_ENABLED(CONFIG_ON); } // portability/shift-width
      int off(void) { return 1 << 40 * IS_ENABLED(CONFIG_OFF); }
      int unset(void) { return IS_ENABLED(CONFIG_UNSET) ? 1 << 40 : 0; } // portability/shift-width
      int chosen(void) { return 1 << COND_CODE_1(IS_ENABLED(CONFIG_ON), (40), (1)); } // portability/shift-width
      int other(void) { return 1 << COND_CODE_1(IS_ENABLED(CONFIG_UNSET), (40), (1)); }
      int zero(void) { return 1 << COND_CODE_0(CONFIG_OFF, (40), (1)); } // portability/shift-width`;
    await expectMarkedFindings(on("cortex-m4", "zephyr"), "main.c", source);
  });
});

describe("which header is read", () => {
  const shift = (header: string, mark = "") =>
    `#include <${header}>\nlong long pin(void) { return BIT(40) > 0; }${mark}`;
  const found = " // portability/shift-width";

  test("a telling name needs no platform, and the header still counts as missing", async () => {
    const coverage = await expectMarkedFindings(on("esp32"), "main.c", shift("esp_log.h", found));
    expect(coverage.missingIncludes).toEqual(["esp_log.h"]);
  });

  test("a common name needs the platform", async () => {
    await expectMarkedFindings(on("esp32"), "main.c", shift("nvs.h"));
    await expectMarkedFindings(on("esp32", "esp-idf"), "main.c", shift("nvs.h", found));
  });

  test("a host gets no model unasked", async () => {
    const source = "#if __has_include(<Arduino.h>)\nint pin = 1 << 40;\n#endif";
    await expectMarkedFindings(`${on("x86_64-linux")}variants: false\n`, "main.c", source);
  });

  test("the repository's own header wins, wherever it lies", async () => {
    const own = { "vendor/log/esp_log.h": "#define BIT(n) (1ULL << (n))\n" };
    await expectMarkedFindings(on("esp32", "esp-idf"), "main.c", shift("esp_log.h"), own);
  });

  test("no model is mixed with a part of the real SDK", async () => {
    await expectMarkedFindings(on("esp32", "esp-idf"), "main.c", shift("esp_log.h"), { "idf/esp_rom_sys.h": "" });
  });
});

test("the user's flags win over the platform's", async () => {
  const source = "unsigned bits(float real) { return *(unsigned *)&real; } // aliasing/type-pun";
  await expectMarkedFindings(`${on("cortex-m4", "zephyr")}flags: [-fstrict-aliasing]\n`, "main.c", source);
});

test("what Zephyr's macros register is checked as a conversion", async () => {
  const source = `#include <zephyr/kernel.h>
    static struct data { struct k_work work; int count; } data;
    static int start(const struct device *device) { return 0; }
    static int wrong(int count) { return count; }
    static void run(struct k_work *work) { CONTAINER_OF(work, struct data, work)->count++; }
    static void loop(void) {}
    K_WORK_DEFINE(good, run);
    K_THREAD_DEFINE(thread, 512, loop, NULL, NULL, NULL, 1, 0, 0);
    #define INSTANCE(number) DEVICE_DT_INST_DEFINE(number, start, NULL, &data, NULL, POST_KERNEL, 90, NULL);
    DT_INST_FOREACH_STATUS_OKAY(INSTANCE)
    DEVICE_DT_INST_DEFINE(1, wrong, NULL, &data, NULL, POST_KERNEL, 90, NULL); // pointer/incompatible`;
  const coverage = await expectMarkedFindings(on("cortex-m0", "zephyr"), "main.c", source);
  expect(coverage).toMatchObject({ conversionsUnknown: 0, unparsed: 0 });
});

test("Arduino's core for the STM32 has the standard `min`", async () => {
  const config = `${on("cortex-m4", "arduino")}defines: [ARDUINO_ARCH_STM32]\n`;
  const source = "int16_t capped(uint32_t seconds) { return (int16_t)min(seconds, (uint32_t)INT16_MAX); }";
  expect(await expectMarkedFindings(config, "main.ino", source)).toMatchObject({ conversionsUnknown: 0 });
});
