import { expect, it } from "vitest";
import { discoverIn, filesOf } from "./support.js";

const project = (text: string, names = "src/a.c", texts = {}) =>
  discoverIn(filesOf(names, { "platformio.ini": text, ...texts }));

it.each([
  ["atmelavr", "uno", "avr"],
  ["atmelavr", "megaatmega2560", "atmega2560"],
  ["raspberrypi", "rpipico2w", "rp2350"],
  ["espressif32", "seeed_xiao_esp32c6", "esp32c6"],
  ["ststm32@17", "nucleo_f030r8", "cortex-m0"],
  ["platformio/ststm32", "blackpill_f411ce", "cortex-m4"],
  ["ststm32", "genericSTM32F103C8", "cortex-m3"],
  ["\n  https://example.com/platform-espressif32.zip", "lolin32", "esp32"],
  ["espressif32", "esp32-c3-devkitm-1", "esp32c3"],
  ["espressif32", "heltec_wifi_lora_32_V3", "esp32s3"],
  ["espressif8266", "d1_mini", "esp8266"],
  ["atmelsam", "due", "cortex-m3"],
  ["teensy", "teensy41", "cortex-m7"],
  ["ststm32", "own\nboard_build.mcu = stm32g071rb", "cortex-m0plus"],
  ["native", "", "host"],
])("knows the CPU of %s and %s", async (platform, board, name) => {
  expect((await project(`[env:a]\nplatform = ${platform}\nboard = ${board}`)).targetsOf("src/a.c")).toEqual([name]);
});

it("guesses no CPU for a board that it does not know, unless the project describes it", async () => {
  const text = "[env:a]\nplatform = ststm32\nboard = own";
  expect(await project(text)).toMatchObject({
    builds: [],
    problems: [{ reason: expect.stringContaining("`ststm32 own`") }],
  });
  const manifest = JSON.stringify({ build: { cpu: "cortex-m7", extra_flags: "-DOWN" } });
  expect((await project(text, "", { "boards/own.json": manifest })).builds).toMatchObject([
    { cpu: { value: { name: "cortex-m7" } }, chipOptions: [{ value: "-DOWN" }] },
  ]);
});

it("follows `extends`, references and `extra_configs`", async () => {
  const text = `[platformio]
extra_configs =
  boards/*.ini
[env]
framework = arduino
[common]
flags = -D LED=13 -fshort-enums -DENV=\${this.__env__}
[small]
platform = atmelavr
;platform = timsp430`;
  const extra = `[env:uno]
extends = small
build_unflags = -fshort-enums
build_flags =
  !python version.py
  \${common.flags}
  -I\${platformio.src_dir}/inc ; ours
  -DNAME=\\"a\\" -DKEY=\${sysenv.KEY} '-DTEXT="a b"'`;
  const { builds, optionsOf, platformsOf } = await project(text, "src/a.c src/inc/a.h", {
    "boards/uno.ini": extra,
    "unused.ini": "[env:old]\nplatform = timsp430",
  });
  expect(optionsOf("src/a.c").slice(1)).toEqual([
    "-DLED=13",
    "-DENV=uno",
    "-Isrc/inc",
    '-DNAME="a"',
    '-DTEXT="a b"',
    "-Isrc",
  ]);
  expect([builds.length, builds[0]!.options[1]!.origin, platformsOf("src/a.c")]).toEqual([
    1,
    "platformio.ini:7",
    ["arduino"],
  ]);
});

it("gives each file the environments that build it, and the tests the native one", async () => {
  const { targetsOf } = await project(
    `[env:uno]
platform = atmelavr
build_src_filter = +<*> -<port/> +<port/avr*.c>
[env:esp]
platform = espressif32
build_src_filter = +<**/*.c> -<port/avr*.c>
[env:native]
platform = native`,
    "src/a.c src/port/avr.c src/port/esp.c lib/x/src/x.c test/test_a/t.c",
  );
  expect(["src/a.c", "src/port/avr.c", "src/port/esp.c", "lib/x/src/x.c", "test/test_a/t.c"].map(targetsOf)).toEqual([
    ["avr", "esp32"],
    ["avr"],
    ["esp32"],
    ["avr", "esp32"],
    ["host"],
  ]);
});

it("checks a file for few of many environments, the default and the unlike first", async () => {
  const boards = ["f411ce", "f401cc", "f746zg", "f103rb", "h563zi", "f030r8"].map(
    (chip) => `ststm32\nboard = nucleo_${chip}`,
  );
  const environments = [...boards, ...Array<string>(200).fill("atmelavr\nboard = uno")];
  const text = environments
    .map((each, index) => `[env:e${index}]\nplatform = ${each}\nbuild_flags = -DN=${index}`)
    .join("\n");
  const { buildsOf } = await project(`[platformio]\ndefault_envs = e100\n${text}`);
  expect(buildsOf("src/a.c").map(({ name }) => name)).toEqual(["e100", "e0", "e2", "e5"]);
});

it("names a line that PlatformIO would refuse", async () => {
  expect((await project("[env:a]\nplatform = atmelavr\nbuild_flags =\n-DA")).problems).toEqual([
    { path: "platformio.ini", reason: "platformio.ini:4 is neither a section nor an option" },
  ]);
});

it("forgives capitals and quotes in a framework's name, and names one that it does not know", async () => {
  const using = (framework: string) => project(`[env:a]\nplatform = "atmelavr"\nframework = ${framework}`);
  expect((await using('"Arduino"')).platformsOf("src/a.c")).toEqual(["arduino"]);
  expect((await using("ardino")).problems).toMatchObject([{ reason: expect.stringContaining("`ardino`") }]);
});

it("defines the macros by which code tells its board", async () => {
  const { builds } = await project("[env:a]\nplatform = teensy\nboard = teensy41\nframework = arduino");
  expect(builds[0]!.chipOptions!.map(({ value }) => value)).toEqual(
    expect.arrayContaining(["-D__IMXRT1062__", "-DCORE_TEENSY", "-DF_CPU=600000000L"]),
  );
});

it("gives the Pico SDK to a sketch whose core is built on it", async () => {
  const text =
    "[env:a]\nplatform = raspberrypi\nboard = rpipico\nframework = arduino\nboard_build.core = earlephilhower";
  const { platformsOf } = await discoverIn({ "platformio.ini": text, "src/a.cpp": "" });
  expect(platformsOf("src/a.cpp")).toEqual(["arduino", "pico-sdk"]);
});

it("takes the Kconfig settings of a Zephyr application and its board", async () => {
  const { optionsOf } = await discoverIn({
    "platformio.ini": "[env:a]\nplatform = ststm32\nboard = pump_v2\nframework = zephyr",
    "boards/pump_v2.json": JSON.stringify({ build: { cpu: "cortex-m0", zephyr: { variant: "pump@2" } } }),
    "boards/arm/pump/pump_defconfig": "CONFIG_EEPROM=y\nCONFIG_LOG=y",
    "zephyr/prj.conf": "CONFIG_LOG=n\nCONFIG_CAN=y",
    "src/a.c": "",
  });
  expect(optionsOf("src/a.c").filter((word) => word.startsWith("-DCONFIG"))).toEqual([
    "-DCONFIG_EEPROM=1",
    "-DCONFIG_CAN=1",
  ]);
});
