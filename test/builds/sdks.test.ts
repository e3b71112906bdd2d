import { expect, it } from "vitest";
import { discoverIn, filesOf, type Files } from "./support.js";

const idf = (texts: Files) =>
  discoverIn(
    filesOf("main/a.c main/inc/a.h components/bus/b.c components/bus/include/b.h", {
      "CMakeLists.txt": "include($ENV{IDF_PATH}/tools/cmake/project.cmake)\nproject(fan)",
      "main/CMakeLists.txt": 'idf_component_register(SRCS "a.c" PRIV_INCLUDE_DIRS inc)',
      "components/bus/CMakeLists.txt":
        "idf_component_register(SRC_DIRS . INCLUDE_DIRS include)\ntarget_compile_definitions(${COMPONENT_LIB} PRIVATE BUS)",
      ...texts,
    }),
  );

it("reads an ESP-IDF project's components", async () => {
  const { optionsOf, platformsOf, targetsOf } = await idf({});
  expect([targetsOf("main/a.c"), platformsOf("main/a.c")]).toEqual([["esp32"], ["esp-idf"]]);
  expect(optionsOf("main/a.c")).toEqual(["-Imain/inc", "-Icomponents/bus/include"]);
  expect(optionsOf("components/bus/b.c")).toContain("-DBUS");
});

it.each<[Files, string[]]>([
  [{ "sdkconfig.defaults": 'CONFIG_IDF_TARGET="esp32s3"' }, ["esp32s3"]],
  [{ "sdkconfig.defaults": 'CONFIG_IDF_TARGET="esp32s3"', sdkconfig: "CONFIG_IDF_TARGET_ESP32C3=y" }, ["esp32c3"]],
  [{ "sdkconfig.defaults.esp32c3": "" }, ["esp32c3"]],
  [{ "sdkconfig.defaults.esp32c3": "", "sdkconfig.defaults.esp32s3": "" }, ["esp32", "esp32s3", "esp32c3"]],
])("finds ESP-IDF's chips in %j", async (texts, names) => {
  expect((await idf(texts)).targetsOf("main/a.c")).toEqual(names);
});

it("knows that `int32_t` was an `int` before ESP-IDF 5", async () => {
  const changesOf = async (sdkconfig: string) => (await idf({ sdkconfig })).builds[0]!.cpu!.value.changes;
  expect(await changesOf('CONFIG_SDK_TOOLPREFIX="xtensa-esp32-elf-"')).toMatchObject({ typedefs: { int32_t: "int" } });
  expect(await changesOf('CONFIG_IDF_TARGET="esp32"')).toBeUndefined();
});

it("gives Kconfig's symbols their defaults, unless a fragment sets them", async () => {
  const kconfig = `
menu "Fan"
  config FAN
    bool "On"
    default y
    select PWM
    help
      default n
      config NOT_A_SYMBOL

  config PWM
    bool
  config OFF
    bool "Off"
    default y
  config PIN
    int "Pin"
    default 4 if IDF_TARGET_ESP32C3
    default 5 if FAN && !OFF # the first board
    default 6
  config LATE
    hex "Needs OFF"
    default 0x10
    depends on OFF
  config OF_SDK
    bool "Hangs on the SDK"
    default y if SOC_HAS_FANS
  if FAN
  config NAME
    string "Name"
    default "a if b"
  endif
  choice MODE
    prompt "Mode"
    default SLOW
    config FAST
      bool "Fast"
    config SLOW
      bool "Slow"
  endchoice
endmenu`;
  const { builds } = await idf({
    "main/Kconfig.projbuild": kconfig,
    "sdkconfig.defaults": "# CONFIG_OFF is not set\nCONFIG_HZ=100",
  });
  const macros = builds[0]!.options.filter(({ value }) => value.startsWith("-D"));
  expect(macros.map(({ value }) => value.slice("-DCONFIG_".length))).toEqual([
    "HZ=100",
    "FAN=1",
    "PWM=1",
    "PIN=5",
    'NAME="a if b"',
    "SLOW=1",
  ]);
  expect(macros[3]!.origin).toBe("main/Kconfig.projbuild:19");
});

const zephyr = "find_package(Zephyr REQUIRED HINTS $ENV{ZEPHYR_BASE})\nproject(p)\ntarget_sources(app PRIVATE src/a.c)";

it.each<[Files, string[]]>([
  [{}, ["host"]],
  [
    { "app/CMakeLists.txt": `set(BOARD nrf5340dk/nrf5340/cpuapp)\n${zephyr}`, "app/boards/nucleo_f030r8.conf": "" },
    ["cortex-m33"],
  ],
  [
    { "app/boards/nucleo_f030r8.overlay": "", "app/boards/native_sim.conf": "", "app/boards/unheard_of.conf": "" },
    ["cortex-m0"],
  ],
  [{ "app/sample.yaml": "common:\n  integration_platforms:\n    - nrf52840dk_nrf52840\n" }, ["cortex-m4"]],
  [{ "boards/arm/own/own_defconfig": "CONFIG_SOC_STM32L072XX=y" }, ["cortex-m0plus"]],
  [
    { "boards/acme/own/own_defconfig": "", "boards/acme/own/board.yml": "board:\n  socs:\n    - name: esp32c3" },
    ["esp32c3"],
  ],
])("finds Zephyr's boards in %j", async (texts, names) => {
  const { targetsOf, platformsOf } = await discoverIn(
    filesOf("app/src/a.c", { "app/CMakeLists.txt": zephyr, ...texts }),
  );
  expect([targetsOf("app/src/a.c"), platformsOf("app/src/a.c")]).toEqual([names, ["zephyr"]]);
});

it("defines what Zephyr selects for the chip of the repository's own board", async () => {
  const { builds } = await discoverIn(
    filesOf("app/src/a.c boards/acme/own/own_defconfig", {
      "app/CMakeLists.txt": zephyr,
      "boards/acme/own/board.yml": "board:\n  socs:\n    - name: stm32g0b1xx",
      "boards/acme/own/Kconfig.own": "config BOARD_OWN\n\tselect SOC_STM32G0B1XX",
    }),
  );
  expect(builds[0]!.chipOptions!.map(({ value }) => value)).toEqual(
    expect.arrayContaining([
      "-DCONFIG_CPU_CORTEX_M=1",
      "-DCONFIG_SOC_FAMILY_STM32=1",
      "-DCONFIG_SOC_SERIES_STM32G0X=1",
    ]),
  );
});

it("builds the repository's own Zephyr module into its application", async () => {
  const { optionsOf, builds } = await discoverIn(
    filesOf("app/src/a.c drivers/d.c drivers/off.c include/d.h", {
      "app/CMakeLists.txt": zephyr,
      "app/prj.conf": "CONFIG_D=y",
      "zephyr/module.yml": "build:\n  cmake: drivers\n  kconfig: Kconfig",
      Kconfig: 'rsource "drivers/Kconfig"',
      "drivers/Kconfig": "config D_CELLS\n\tint\n\tdepends on D\n\tdefault 8",
      "drivers/CMakeLists.txt":
        "zephyr_include_directories(../include)\nzephyr_library()\nzephyr_library_sources_ifdef(CONFIG_D d.c)\nzephyr_sources_ifdef(CONFIG_OFF off.c)",
    }),
  );
  expect(builds.flatMap(({ files }) => files)).toEqual(["app/src/a.c", "drivers/d.c"]);
  expect(optionsOf("app/src/a.c")).toEqual(["-DCONFIG_D=1", "-DCONFIG_D_CELLS=8", "-Iinclude"]);
});

it("reads a Pico SDK project", async () => {
  const text =
    "include(pico_sdk_import.cmake)\nproject(p)\npico_sdk_init()\nadd_executable(p a.c)\ntarget_link_libraries(p pico_stdlib)";
  const { targetsOf, platformsOf } = await discoverIn({ "CMakeLists.txt": text, "a.c": "" });
  expect([targetsOf("a.c"), platformsOf("a.c")]).toEqual([["cortex-m0plus"], ["pico-sdk"]]);
});

it.each<[Files, string[]]>([
  [{}, ["arduino-32-bit"]],
  [{ "examples/s/sketch.yaml": "default_fqbn: arduino:samd:mkrzero" }, ["cortex-m0plus"]],
  [{ ".vscode/arduino.json": '{ "board": "arduino:avr:uno" }' }, ["avr"]],
  [{ "library.properties": "name=Pump\narchitectures=avr, ESP8266, other" }, ["avr", "esp8266"]],
  [{ "library.properties": "architectures=*" }, ["avr", "cortex-m0plus"]],
])("finds a sketch's board in %j", async (texts, names) => {
  const { targetsOf, platformsOf } = await discoverIn(filesOf("examples/s/s.ino examples/s/x.cpp", texts));
  expect([targetsOf("examples/s/x.cpp"), platformsOf("examples/s/s.ino")]).toEqual([names, ["arduino"]]);
});

it.each<[Files, string[]]>([
  [{}, ["esp32"]],
  [{ "library.properties": "architectures=*" }, ["esp32", "avr", "cortex-m0plus"]],
])("builds a lone component of ESP-IDF for a chip, beside %j", async (texts, names) => {
  const { targetsOf } = await discoverIn(
    filesOf("pump.cpp", { "CMakeLists.txt": 'idf_component_register(SRCS "pump.cpp")', ...texts }),
  );
  expect(targetsOf("pump.cpp")).toEqual(names);
});

it("builds an Arduino library for its cores beside its other builds", async () => {
  const demo = (flag: string) => `CXXFLAGS = ${flag}\nall: ../../src/pump.o`;
  const { targetsOf } = await discoverIn(
    filesOf("src/pump.cpp src/pump.h src/hal/linux.h extras/tool.cpp", {
      "library.properties": "architectures=avr",
      "CMakeLists.txt": "project(p)\nadd_library(p src/pump.cpp)",
      "examples/a/Makefile": demo("-mcpu=cortex-m4"),
      "examples/b/Makefile": demo("-mcpu=cortex-m0"),
      "examples/c/Makefile": demo("-march=rv32imc"),
    }),
  );
  expect(targetsOf("src/pump.cpp")).toEqual(["host", "cortex-m4", "cortex-m0", "avr"]);
  expect(["src/pump.h", "src/hal/linux.h", "extras/tool.cpp"].map((path) => targetsOf(path).includes("avr"))).toEqual([
    true,
    false,
    false,
  ]);
});

it("builds an Arduino library within a firmware only for that firmware", async () => {
  const { targetsOf } = await discoverIn(
    filesOf("lib/pump/src/pump.cpp", {
      "lib/pump/library.properties": "architectures=*",
      Makefile: "CXXFLAGS = -mcpu=cortex-m4\nall: lib/pump/src/pump.o",
    }),
  );
  expect(targetsOf("lib/pump/src/pump.cpp")).toEqual(["cortex-m4"]);
});

it("keeps the macro of another platform's port off an Arduino library's cores", async () => {
  const { buildsOf } = await discoverIn(
    filesOf("src/pump.cpp", {
      "library.properties": "architectures=avr",
      "CMakeLists.txt": "project(p)\nadd_definitions(-DTRACE)\nadd_library(p src/pump.cpp)",
      "examples/a/Makefile": "CXXFLAGS = -mcpu=cortex-m0 -DON_PICO -DTRACE\nall: ../../src/pump.o",
    }),
  );
  const avr = buildsOf("src/pump.cpp").find(({ cpu }) => cpu?.value.name === "avr");
  expect(avr?.options.map(({ value }) => value)).toEqual(["-UON_PICO", "-Isrc"]);
});

const workflow = (text: string) => ({ ".github/workflows/ci.yml": text });

it.each<[string, Files, string[]]>([
  ["#include <avr/pgmspace.h>", {}, ["arduino-32-bit"]],
  ["#include <ESP8266WiFi.h>", {}, ["esp8266"]],
  ['#include "driver/gpio.h"', {}, ["esp32"]],
  ["#if A\n#endif\nISR(TIMER1_OVF_vect) {}", {}, ["avr"]],
  ["#ifdef ESP8266\n#include <ESP8266WiFi.h>\n#endif\n/*\nISR(INT0_vect)\n*/", {}, ["arduino-32-bit"]],
  ["", workflow("run: arduino-cli compile -b arduino:avr:mega # or esp32:esp32:esp32"), ["atmega2560"]],
  ["", workflow("uses: arduino/compile-sketches@v1\nfqbn: [arduino:avr:uno, esp32:esp32:esp32]"), ["avr", "esp32"]],
  ["#include <esp_sleep.h>", workflow("run: arduino-cli compile -b arduino:avr:uno other"), ["esp32"]],
  ["#include <esp_sleep.h>", { "library.properties": "architectures=avr" }, ["avr"]],
  ["", { Makefile: "BOARD_TAG = uno\nMCU = atmega328p\ninclude $(DIR)/Arduino.mk" }, ["avr"]],
])("takes the board of the sketch %j, beside %j, from what it needs or is tested on", async (text, others, names) => {
  expect((await discoverIn({ "s/s.ino": text, ...others })).targetsOf("s/s.ino")).toEqual(names);
});
