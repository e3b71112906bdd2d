import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { builtInRules } from "../../rules/index.js";
import { guessBuilds } from "../../src/cli/init/build-files.js";
import { chooseTargets, configText } from "../../src/cli/init/config-text.js";
import { loadSettings } from "../../src/config/load-settings.js";
import { castwise, folderWith } from "./support.js";

const load = (text: string) =>
  loadSettings({
    config: { path: "castwise.yml", bytes: Buffer.from(text) },
    ruleIds: builtInRules.map(({ id }) => id),
    readFile: async () => undefined,
  });
const guessedText = (
  files: Record<string, string | Uint8Array>,
  warn = (message: string): void => expect.fail(message),
) => configText(chooseTargets(guessBuilds(folderWith(files), warn)));

it.each<[string, string, string[]]>([
  ["Makefile", "CC = arm-none-eabi-gcc\nCFLAGS += -mcpu=cortex-m0 # not cortex-m7", ["cortex-m0"]],
  ["Makefile", "CPU := cortex-m0plus\nCFLAGS = -mcpu=$(CPU)", ["cortex-m0plus"]],
  ["makefile", "CC=avr-gcc\r\nCFLAGS=-mmcu=$(MCU)\r\n", ["avr"]],
  ["rules.mk", "CROSS = riscv64-unknown-elf-\nARCH = -march=rv32imac", ["riscv32"]],
  ["cmake/arm.cmake", 'set(CMAKE_C_COMPILER clang)\nset(FLAGS "-mcpu=cortex-m4")', ["cortex-m4-clang"]],
  ["toolchain.cmake", "set(CMAKE_C_COMPILER aarch64-linux-gnu-gcc)", ["aarch64-linux"]],
  ["makefile", "MCU ?= atxmega128a4u\ninclude $(FRAMEWORK)/build.mk", ["avr"]],
  ["Makefile", "CC = arm-none-eabi-gcc\nDEFS = -DSTM32G071xx", ["cortex-m0plus"]],
  ["Makefile", "CFLAGS = -mcpu=cortex-m3 -Idrivers/stm32f4", ["cortex-m3"]],
  ["cross_arm.txt", "[built-in options]\nc_args = ['-mcpu=cortex-m7']", ["cortex-m7"]],
  ["sdkconfig.defaults", 'CONFIG_IDF_TARGET="esp32c3"', ["riscv32"]],
  ["pump.ioc", "Mcu.Family=STM32F0\r\nProjectManager.Note=was STM32F4", ["cortex-m0"]],
  ["mdk/pump.uvprojx", "<Device>nRF52832_xxAA</Device><FileName>stm32f0.c</FileName>", ["cortex-m4"]],
  ["library.properties", "name=Pump\narchitectures=avr, ESP8266, other", ["avr", "xtensa"]],
  ["library.properties", "architectures=*", ["avr", "cortex-m0plus", "esp32"]],
  ["lib/x/library.properties", "architectures=avr", ["x86_64-linux"]],
  ["platformio.ini", "[env:a]\nplatform =\n  https://example.com/platform-espressif32.zip\nboard = lolin32", ["esp32"]],
  ["third_party/x/Makefile", "CC = avr-gcc", ["x86_64-linux"]],
  [
    "platformio.ini",
    "[env:a]\nplatform = ststm32@17\nboard = nucleo_f030r8\n[env:b]\nplatform=ststm32\nboard=blackpill_f411ce",
    ["cortex-m0", "cortex-m4"],
  ],
  [
    "platformio.ini",
    "[env]\nplatform = espressif32\n[env:a]\nboard = esp32dev\n[env:b]\nboard = esp32-c3-devkitm-1",
    ["esp32", "riscv32"],
  ],
  [
    "platformio.ini",
    "[base]\nplatform = atmelavr\n[env:uno]\nextends = base\n;[env:old]\n;platform = timsp430",
    ["avr"],
  ],
])("guesses from %s with %j", async (path, text, names) => {
  expect((await load(guessedText({ [path]: text }))).targets.map(({ target }) => target.name)).toEqual(names);
});

it("takes flags from the top Makefile to the toolchain that another file names", async () => {
  const files = { Makefile: "CFLAGS = -O2 -std=c99 -fno-strict-aliasing", "mk/cpu.mk": "CC = msp430-gcc" };
  expect(await load(guessedText(files))).toMatchObject({
    targets: [{ target: { name: "msp430", strictAliasing: false } }],
    std: { c: { year: 1999, gnu: false } },
  });
});

it("puts the host first for a library that installs itself, before a port's toolchain", async () => {
  const { targets } = await load(guessedText({ "pump.pc.in": "", "ports/msp/Makefile": "CC = msp430-gcc" }));
  expect(targets.map(({ target }) => target.name)).toEqual(["x86_64-linux", "msp430"]);
});

it("reads the environments that PlatformIO's `extra_configs` brings in", async () => {
  const files = {
    "fw/platformio.ini": "[platformio]\nextra_configs =\n  boards/*.ini\n[small]\nplatform = atmelavr",
    "fw/boards/uno.ini": "[env:uno]\nextends = small\nbuild_flags = -Iinc",
    "fw/unused.ini": "[env:old]\nplatform = timsp430",
  };
  expect((await load(guessedText(files))).targets).toMatchObject([{ target: { name: "avr" }, include: ["fw/inc"] }]);
});

it("takes macros and folders from PlatformIO", async () => {
  const text =
    '[common]\nflags = -D LED=13\n[env:uno]\nplatform = atmelavr\nbuild_flags =\n  ${common.flags}\n  -Iinc ; ours\n  -DNAME=\\"a\\"';
  expect((await load(guessedText({ "fw/platformio.ini": text }))).targets).toMatchObject([
    { defines: ["LED=13", 'NAME="a"'], include: ["fw/inc"] },
  ]);
});

it("takes what all files share from a git-ignored compilation database", async () => {
  const database = [
    {
      directory: ".",
      command: "arm-none-eabi-gcc -mcpu=cortex-m4 -DBOARD=2 -DONLY_A -I ../inc -I/opt/cortex-m0 -c a.c",
    },
    { directory: ".", arguments: ["arm-none-eabi-gcc", "-mcpu=cortex-m4", "-D", "BOARD=2", "-I../hal", "-c", "b.c"] },
  ];
  const text = guessedText({ ".gitignore": "build", "build/compile_commands.json": JSON.stringify(database) });
  expect((await load(text)).targets).toMatchObject([
    { target: { name: "cortex-m4" }, defines: ["BOARD=2"], include: ["inc", "hal"] },
  ]);
});

it("takes the headers that a build passes with -include, unless they lie outside the repository", async () => {
  const command = "avr-gcc -include board.h -include ../cfg/auto.h -includesdk/rtos.h -include /opt/sdk/all.h -c a.c";
  const text = guessedText({ "fw/board.h": "", "fw/compile_commands.json": JSON.stringify([{ command }]) });
  expect((await load(text)).targets).toMatchObject([{ forcedIncludes: ["fw/board.h", "cfg/auto.h", "sdk/rtos.h"] }]);
});

it("goes on past a broken database, and says so", () => {
  const warnings: string[] = [];
  expect(
    guessedText({ "compile_commands.json": "[{", Makefile: "CC=avr-gcc" }, (each) => void warnings.push(each)),
  ).toContain("- avr");
  expect(warnings).toEqual([expect.stringContaining("compile_commands.json is left out")]);
});

it("writes examples that are valid once uncommented", async () => {
  const text = guessedText({}).replace(/^# (?=[a-z]+:| )/gm, "");
  expect(await load(text)).toMatchObject({ misra: 2023, deviations: [{ rule: "misra/11.4" }] });
});

it("writes at the repository's root, and replaces a config only with --force", () => {
  const root = folderWith({ ".git/HEAD": "", "src/Makefile": "CC = avr-gcc", ".github/castwise.yml": "# mine" });
  const saved = () => readFileSync(join(root, ".github/castwise.yml"), "utf8");
  expect(castwise(root, "init")).toMatchObject({ status: 2, stderr: expect.stringContaining("exists already") });
  const printed = castwise(root, "init --print").stdout;
  expect(saved()).toBe("# mine");
  expect(castwise(join(root, "src"), "init --force").stdout).toContain("Wrote ../.github/castwise.yml for avr.");
  expect(saved()).toBe(printed);
});
