import { expect, it } from "vitest";
import { withBuildFiles } from "../../src/check/reading/build-files.js";
import { targetsBuilding } from "../../src/check/reading/front-end.js";
import { loadSettings } from "../../src/config/load-settings.js";
import { nothingAssumed, settingsUnder } from "../../src/variants/assumption.js";
import { discoverIn, type Files, filesOf } from "./support.js";

async function targetsOf(config: string, files: Files = { Makefile }, path = "a.c") {
  const all = filesOf(`${path} inc/a.h own/a.h`, files);
  const declared = await loadSettings({
    config: { path: "c.yml", bytes: Buffer.from(config) },
    ruleIds: [],
    readFile: async () => undefined,
  });
  return targetsBuilding(path, withBuildFiles(declared, await discoverIn(all), Object.keys(all)).settings);
}

const Makefile =
  "CC = avr-gcc\nCFLAGS = -mmcu=attiny85 -std=c99 -fshort-enums -fno-strict-aliasing -Iinc -DA=1 -DB -DC -DUSE_HAL_DRIVER";
const chip = "__AVR_ATtiny85__";

it("gives a file all that its build says", async () => {
  expect(await targetsOf("")).toMatchObject([
    {
      target: { name: "avr", shortEnums: true, strictAliasing: false },
      std: { c: { year: 1999 } },
      include: ["inc"],
      defines: [chip, "A=1", "B", "C", "USE_HAL_DRIVER"],
      platforms: ["stm32-hal"],
    },
  ]);
});

it("lets the config win on each thing that it says, and on no other", async () => {
  const config =
    "std: c11\nflags: [-fstrict-aliasing]\ninclude: own\ndefines: A=2\nundefines: B\nplatform: [Zephyr, freertos]";
  expect(await targetsOf(config)).toMatchObject([
    {
      target: { name: "avr", shortEnums: true, strictAliasing: true },
      std: { c: { year: 2011 } },
      include: ["own", "inc"],
      defines: [chip, "C", "USE_HAL_DRIVER", "A=2"],
      undefines: expect.arrayContaining(["B"]),
      platforms: ["zephyr", "freertos"],
    },
  ]);
  expect(await targetsOf("targets: [{ name: node, base: avr, short-enums: false, platform: arduino }]")).toMatchObject([
    { target: { name: "node", shortEnums: false, strictAliasing: false }, platforms: ["arduino"] },
  ]);
});

it("keeps a build's settings, less its chip's, for a target that replaces its own", async () => {
  expect(await targetsOf("targets: msp430")).toMatchObject([
    { target: { name: "msp430", strictAliasing: false }, defines: ["A=1", "B", "C", "USE_HAL_DRIVER"] },
  ]);
});

it("gives only the folders to a target that is declared beside the build's own", async () => {
  expect(await targetsOf("targets: [x86_64-linux, avr]")).toMatchObject([
    { target: { strictAliasing: true }, defines: [], include: ["inc"], platforms: [] },
    { target: { strictAliasing: false } },
  ]);
});

it("does not give a declared chip the settings of a host test", async () => {
  const files = { "test/Makefile": "t: ../a.c\n\tgcc -DUNIT_TEST $^" };
  expect(await targetsOf("targets: [cortex-m0, x86_64-linux]", files)).toMatchObject([
    { defines: [] },
    { defines: ["UNIT_TEST"] },
  ]);
});

it("takes a line that is pasted from a Makefile, with its CPU", async () => {
  const line =
    'CFLAGS += -mcpu=cortex-m0 -mthumb --specs=nano.specs -std=gnu11 -D A -DS=\\"x\\" -Iinc -MMD -MF a.d -T f.ld -lm -fshort-wchar';
  expect(await targetsOf(`flags: '${line}'`, {})).toMatchObject([
    {
      target: { name: "cortex-m0", wcharType: { rank: "short" } },
      std: { c: { year: 2011 } },
      defines: ["A", 'S="x"'],
      include: ["inc"],
    },
  ]);
  expect(await targetsOf("targets: [cortex-m0plus, avr]\nflags: -mcpu=cortex-m0", {})).toHaveLength(2);
});

it.each([
  ["targets: avr\nflags: -mcpu=cortex-m0", "`-mcpu=cortex-m0` is for cortex-m0, but the target is avr"],
  ["flags: -mcpu=z80", "No built-in target is known for `-mcpu=z80`"],
  ["flags: $(OPT)", "Put the variable's value in its place"],
  ["platform: zephir", "Did you mean `zephyr`?"],
])("refuses %j", async (config, message) => {
  await expect(targetsOf(config, {})).rejects.toThrow(message);
});

it("applies a platform's choices beneath those of the build and of the config", async () => {
  const zephyr = (options: string) => ({
    "CMakeLists.txt": `set(BOARD nucleo_f030r8)\nfind_package(Zephyr)\ntarget_sources(app PRIVATE a.c)\nzephyr_compile_options(${options})`,
  });
  const aliasing = async (config: string, files: Files) => (await targetsOf(config, files))[0]!.target.strictAliasing;
  expect([
    await aliasing("", zephyr("")),
    await aliasing("platform: zephyr", { Makefile: "CFLAGS = -mcpu=cortex-m0" }),
  ]).toEqual([false, false]);
  expect([
    await aliasing("", zephyr("-fstrict-aliasing")),
    await aliasing("flags: -fstrict-aliasing", zephyr("")),
  ]).toEqual([true, true]);
});

it("adds no target for a stray header, and checks it for the first", async () => {
  const files = filesOf("fw/a.c", { "fw/Makefile": Makefile });
  expect(await targetsOf("", files, "doc/a.h")).toMatchObject([{ target: { name: "avr" }, defines: [] }]);
});

it.each([
  ["test/mocks/esp_log.h", "", ["test/mocks"]],
  ["capture/esp_log.h", "", ["capture"]],
  ["compat/esp_log.h", "-Icompat", undefined],
])("tells whether %s imitates an SDK for the host", async (header, flags, mockFolders) => {
  const files = { Makefile: `CC = xtensa-esp32-elf-gcc\nCFLAGS = -Iinc ${flags}`, [header]: "" };
  expect((await targetsOf("", files))[0]!.mockFolders).toEqual(mockFolders);
});

it("checks a port for an unknown CPU on no target, unless the config declares one", async () => {
  const files = { "avr/Makefile": "CC = avr-gcc", "avr/a.c": "", "odd/Makefile": "CROSS_PREFIX = or1k-elf-" };
  expect(await targetsOf("", files, "odd/a.c")).toEqual([]);
  expect(await targetsOf("targets: [powerpc]", files, "odd/a.c")).toMatchObject([{ target: { name: "powerpc" } }]);
});

it("keeps a macro that the build undefines from a variant, but not from the config", async () => {
  const files = filesOf("a.c", { Makefile: "CC = avr-gcc\nCFLAGS = -UON_PICO" });
  const declared = await loadSettings({ ruleIds: [], readFile: async () => undefined });
  const { settings } = withBuildFiles(declared, await discoverIn(files), Object.keys(files));
  const variant = settingsUnder({ ...nothingAssumed, switches: new Map([["ON_PICO", "1"]]) }, settings);
  expect(targetsBuilding("a.c", variant)).toMatchObject([{ undefines: ["ON_PICO"] }]);
  expect(await targetsOf("defines: ON_PICO", files)).toMatchObject([{ undefines: [] }]);
});
