import { expect, it } from "vitest";
import { discoverIn, filesOf } from "./support.js";

const avr = "CC = avr-gcc\nCFLAGS = -I../shared\nall: a.o ../common/crc.o";

it("gives a file that no build names the targets of its neighbours, and none to a stranger", async () => {
  const expected = {
    "node/a.c": ["avr"],
    "node/new.c": ["avr"],
    "node/drivers/new.c": ["avr"],
    "common/new.c": ["avr"],
    "shared/a.h": ["avr"],
    "node/tools/gen.c": [],
    "pc/main.c": [],
    "main.c": [],
  };
  const { targetsOf } = await discoverIn(
    filesOf(`common/crc.c ${Object.keys(expected).join(" ")}`, { "node/Makefile": avr }),
  );
  expect(Object.fromEntries(Object.keys(expected).map((path) => [path, targetsOf(path)]))).toEqual(expected);
});

it("does not judge a firmware on the machine that tests it, but does so for a portable library", async () => {
  const firmware = await discoverIn(
    filesOf("a.c test/t.c", { Makefile: "CC = avr-gcc", "test/Makefile": "t: t.c ../a.c\n\tgcc -o $@ $^" }),
  );
  expect(["a.c", "test/t.c"].map(firmware.targetsOf)).toEqual([["avr"], ["host"]]);
  const library = await discoverIn(
    filesOf("a.c", { Makefile: "lib.a: a.o", "demo/Makefile": "CC = avr-gcc\nall: ../a.o" }),
  );
  expect(library.targetsOf("a.c")).toEqual(["host", "avr"]);
});

it("finds vendored SDKs, and reads none of their build files", async () => {
  const names =
    "src/a.c Drivers/STM32F0xx_HAL_Driver/Src/h.c Drivers/Own/o.c os/tasks.c os/include/FreeRTOS.h src/class/vendor/v.c";
  const { vendored, builds } = await discoverIn(
    filesOf(names, { "os/demo/Makefile": avr, "third_party/x/Makefile": avr }),
  );
  expect([vendored.map(({ value }) => value), builds]).toEqual([["Drivers/STM32F0xx_HAL_Driver", "os"], []]);
  expect((await discoverIn(filesOf("Source/tasks.c Source/include/FreeRTOS.h"))).vendored).toEqual([]);
});

it.each([
  "board/include/core_cm0plus.h board/uart.c",
  "board/Include/core_cm3.h board/Source/uart.c",
  "board/include/FreeRTOS.h board/src/uart.c",
  "board/include/libopencm3/cm3/common.h board/uart.c",
  "board/Inc/stm32f1xx_hal_def.h board/Src/main.c",
  "board/Core/Inc/usbd_core.h board/Core/Src/main.c",
  "board/include/FreeRTOS.h board/tasks.c board/main.cpp",
])("a folder of one's own does not become an SDK by the headers that are copied into it: %s", async (paths) => {
  expect((await discoverIn(filesOf(`common.c ${paths}`))).vendored).toEqual([]);
});

it("reads many projects in one batch", async () => {
  const files = Array.from({ length: 60 }, (_, n) => [
    [`p${n}/Makefile`, "include ../rules.mk"],
    [`p${n}/a.c`, ""],
  ]);
  const { batches, targetsOf } = await discoverIn({ ...Object.fromEntries(files.flat()), "rules.mk": "CC = avr-gcc" });
  expect([batches.length, targetsOf("p59/a.c")]).toEqual([1, ["avr"]]);
});

it.each([
  ["UTF-16 with CRLF", (text: string) => Buffer.from(`\ufeff${text.replaceAll("\n", "\r\n")}`, "utf16le")],
  ["a byte-order mark and CR", (text: string) => Buffer.from(`\ufeff${text.replaceAll("\n", "\r")}`)],
  ["Windows-1252", (text: string) => Buffer.from(text, "latin1")],
])("reads a file saved in %s", async (_, save) => {
  const { optionsOf } = await discoverIn({ Makefile: save("CFLAGS = -DA \\\n -DB\n# Müller\n"), "a.c": "" });
  expect(optionsOf("a.c")).toEqual(["-DA", "-DB"]);
});

const doubling = (line: (n: number) => string) => Array.from({ length: 60 }, (_, n) => line(n)).join("\n");

it.each([
  ["Makefile", "CFLAGS = $(CFLAGS) -DA", "nest more than 100 deep"],
  ["Makefile", "include Makefile", "nest more than 100 deep"],
  ["Makefile", `A := xx\n${doubling(() => "A := $(A)$(A)")}`, "grows past"],
  ["Makefile", `${doubling((n) => `A${n} = $(A${n + 1})$(A${n + 1})`)}\nCFLAGS = $(A0)`, "steps"],
  ["Makefile", `A := $(wildcard ${"*a".repeat(30)}b)`, "wildcards"],
  ["Makefile", "#".repeat(5_000_000), "larger than 4 MB"],
  ["Makefile", "\0\x01\x02\x03\0\0\0\x07".repeat(99), "Makefile"],
  ["CMakeLists.txt", "project(p)\nfunction(f)\nf()\nendfunction()\nf()", "nest more than 100 deep"],
  ["CMakeLists.txt", "project(p)\nforeach(i RANGE 99999999999)\nendforeach()", "steps"],
  ["CMakeLists.txt", `project(p)\nset(A xx)\n${doubling(() => 'set(A "${A}${A}")')}`, "grows past"],
  ["platformio.ini", "[env:a]\nplatform = atmelavr\nbuild_flags = ${this.build_flags}", "nest more than 100 deep"],
  [
    "platformio.ini",
    `[env:a]\nplatform = atmelavr\nbuild_flags = \${s.a0}\n[s]\n${doubling((n) => `a${n} = x \${s.a${n + 1}} \${s.a${n + 1}}`)}`,
    "steps",
  ],
  ["CMakeLists.txt", "#".repeat(5_000_000), "larger than 4 MB"],
  ["platformio.ini", ";".repeat(5_000_000), "larger than 4 MB"],
  ["compile_commands.json", " ".repeat(34_000_000), "larger than 32 MB"],
  ["compile_commands.json", `[{"file":${"[".repeat(100_000)}${"]".repeat(100_000)}}]`, "lacks a `file`"],
])("leaves out a %s that is past a limit, and only that (%#)", async (name, text, reason) => {
  const { problems, targetsOf } = await discoverIn({
    [`bad/${name}`]: text,
    "good/Makefile": "CC = avr-gcc",
    "good/a.c": "",
  });
  expect(problems).toEqual([{ path: `bad/${name}`, reason: expect.stringContaining(reason) }]);
  expect(targetsOf("good/a.c")).toEqual(["avr"]);
});

it("is not held up by a pattern that would backtrack", async () => {
  const text = `project(p)\nif(NOT "${"a".repeat(200)}" MATCHES "^(a+)+b")\nadd_definitions(-DA)\nendif()\nadd_library(p a.c)`;
  expect((await discoverIn({ "CMakeLists.txt": text, "a.c": "" })).optionsOf("a.c")).toEqual(["-DA"]);
});

it("does not take a submodule's own projects for the repository's", async () => {
  const files = {
    ".gitmodules": '[submodule "x"]\n\tpath = lib/x\n',
    "lib/x/Makefile": "CC = avr-gcc",
    "lib/x/a.c": "",
  };
  expect((await discoverIn(files)).builds).toEqual([]);
});

it("names the projects past the limit on their number", async () => {
  const files = Object.fromEntries(Array.from({ length: 502 }, (_, n) => [`p${1000 + n}/Makefile`, "CC = avr-gcc"]));
  expect((await discoverIn(files)).problems).toMatchObject([{ path: "p1500/Makefile", others: ["p1501/Makefile"] }]);
});

it.each([
  ["lib/arm/ARM.CMSIS.pdsc", "lib/arm"],
  ["", "lib/arm/CMSIS"],
])("takes the whole of a copy of CMSIS for vendored, given %j", async (name, folder) => {
  const { vendored } = await discoverIn(filesOf(`a.c lib/arm/CMSIS/Core/Include/core_cm0.h ${name}`));
  expect(vendored).toMatchObject([{ value: folder }]);
});

it("reads a makefile with a name of its own where it stands alone, and is a whole firmware's", async () => {
  const firmware = "CC = avr-gcc\nall: main.o";
  const { builds, problems } = await discoverIn(
    filesOf("one/main.c two/main.c three/main.c parts/main.c", {
      "one/Makefile_tiny": firmware,
      "two/Makefile": "all: main.o",
      "two/Makefile.old": firmware,
      "three/Makefile.avr": "include ../parts/Makefile.common",
      "parts/Makefile.common": firmware,
      "rules/Makefile.flags": "CC = avr-gcc",
      "auto/Makefile.am": firmware,
    }),
  );
  expect([builds.map(({ source }) => source).sort(), problems]).toEqual([
    ["one/Makefile_tiny", "three/Makefile.avr", "two/Makefile"],
    [],
  ]);
});
