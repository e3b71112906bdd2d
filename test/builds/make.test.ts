import { expect, it } from "vitest";
import { discoverIn, filesOf } from "./support.js";

const make = (Makefile: string, names = "a.c", texts = {}) => discoverIn(filesOf(names, { Makefile, ...texts }));

it.each<[string, string[]]>([
  ["CC = arm-none-eabi-gcc\nCFLAGS += -mcpu=cortex-m0 # not cortex-m7", ["cortex-m0"]],
  ["CPU := cortex-m0plus\nCFLAGS = -mcpu=$(CPU)", ["cortex-m0plus"]],
  ["CC=avr-gcc\r\nCFLAGS=-mmcu=$(MCU)\r\n", ["avr"]],
  ["CROSS = riscv64-unknown-elf-\nCFLAGS = -march=rv32imac", ["riscv32"]],
  ["CC = clang\nCFLAGS = --target=thumbv7em-none-eabi", ["cortex-m4-clang"]],
  ["CC = ccache /opt/arm/bin/aarch64-linux-gnu-gcc-12\nCFLAGS = -mcpu=cortex-a53", ["aarch64-linux"]],
  ["MCU ?= atxmega128a4u\ninclude $(FRAMEWORK)/build.mk", ["avr"]],
  ["CC = arm-none-eabi-gcc\nCFLAGS = -DSTM32G071xx", ["cortex-m0plus"]],
  ["CFLAGS = -mcpu=cortex-m3 -Idrivers/stm32f4 -DSTM32F4", ["cortex-m3"]],
  ["CC = arm-none-eabi-gcc\nCFLAGS = -Os", ["arm-none-eabi"]],
  ["CC = gcc\nCFLAGS = -DSTM32F407xx -m32", ["i386-linux"]],
  ["CC = gcc\nCFLAGS = -DSTM32F407xx", ["host"]],
  ["# CC = avr-gcc\nifdef CROSS\nCC = avr-gcc\nendif\nCFLAGS = -DA", ["host"]],
  ["all: a.o\nifeq ($(PORT),avr)\nCC = avr-gcc\nendif", ["host"]],
  ["html:\n\tsphinx-build . out", []],
])("finds the target of %j", async (text, names) => {
  expect((await make(text)).targetsOf("a.c")).toEqual(names);
});

it.each<[string, string[]]>([
  ["A = 1\nB = $(A)\nC := $(A)\nA = 2\nCFLAGS = -DB=$(B) -DC=${C}", ["-DB=2", "-DC=1"]],
  ["A ?= 1\nA ?= 2\noverride B = 3\nB = 4\nCFLAGS = -DA=$A -D B=$(B)", ["-DA=1", "-DB=3"]],
  ["CFLAGS = -DA \\\n\t-DB \\  \n  -DC # -DD \\\n -DE", ["-DA", "-DB", "-DC"]],
  [
    "X = b\nifeq ($(X),a)\nN=1\nelse ifeq '$(X)' \"b\"\n  ifndef Y\n\tN=2\n  endif\nelse\nN=3\nendif\nCFLAGS=-DN=$(N)",
    ["-DN=2"],
  ],
  ["CFLAGS = $(addprefix -D,$(filter-out B,A B C)) $(patsubst %,-U%,$(sort Z Y))", ["-DA", "-DC", "-UY", "-UZ"]],
  ["L = a.x b.x\nCFLAGS = $(foreach n,$(L:.x=),-D$(n)=$(words $(L))) $(if $(NONE),-DX,-DY)", ["-Da=2", "-Db=2", "-DY"]],
  ["define use\nCFLAGS += -DUSE_$(1)=$(2)\nendef\n$(eval $(call use,CAN,2))", ["-DUSE_CAN=2"]],
  ["B = uno\nFLAGS_uno = -DUNO\nCFLAGS = $(FLAGS_$(B))", ["-DUNO"]],
  ['V := $(shell git describe)\nCFLAGS = -DTEXT=\\"v$(V)\\" -DNUMBER=$(V) -DF=$(UNSET)UL', ['-DTEXT="v"']],
  ["CFLAGS = -I$(SDK)/inc -I $(SDK) -I../outside -I$(CURDIR)/inc -isystem .\\INC -DA", ["-Iinc", "-Iinc", "-DA"]],
  ["CFLAGS = $(addprefix -I,$(shell find . -type d -name 'i*')) -include inc/a.h", ["-Iinc", "-includeinc/a.h"]],
  ["CFLAGS = -O2 -fno-strict-aliasing --specs=nano.specs -std=c99 -Wl,-DX", ["-fno-strict-aliasing", "-std=c99"]],
])("takes the options of %j", async (text, options) => {
  expect((await make(text, "a.c inc/a.h")).optionsOf("a.c")).toEqual(options);
});

it("follows the rules, whatever the variables are called", async () => {
  const text = `
TOOL = arm-none-eabi-gcc -mcpu=cortex-m0
vpath %.c src:lib
objects = $(patsubst %.c,out/%.o,$(notdir $(wildcard src/*.c lib/*.c)))
all: out/fw.hex
%.hex: %.elf
\tobjcopy $< $@
out/fw.elf: $(objects)
\t$(TOOL) $^ -o $@
out/crc.o: extra += -fno-strict-aliasing
out/%.o: %.c | out
\t@echo "it's $<"
\t@mkdir -p out && $(TOOL) -DFW $(extra) -MF $(@:.o=.d) -c $< -o $@
gen: gen.c
\tgcc -DTOOL -o $@ $<
`;
  const { targetsOf, optionsOf, builds } = await make(text, "src/a.c src/b.c lib/crc.c gen.c");
  expect(["src/a.c", "lib/crc.c", "gen.c"].map(targetsOf)).toEqual([["cortex-m0"], ["cortex-m0"], ["host"]]);
  expect(["src/a.c", "lib/crc.c", "gen.c"].map(optionsOf)).toEqual([
    ["-DFW"],
    ["-DFW", "-fno-strict-aliasing"],
    ["-DTOOL"],
  ]);
  expect(builds).toHaveLength(3);
});

it("says where each fact came from, through includes", async () => {
  const { builds, batches } = await make("include mk/settings\nCFLAGS = $(CPU)\nCFLAGS += -DA", "a.c inc/a.h", {
    "mk/settings": "HERE := $(dir $(lastword $(MAKEFILE_LIST)))\nCPU = -mcpu=cortex-m0 -I$(HERE)../inc",
  });
  expect(builds).toMatchObject([
    {
      cpu: { origin: "mk/settings:2" },
      options: [
        { value: "-Iinc", origin: "mk/settings:2" },
        { value: "-DA", origin: "Makefile:3" },
      ],
    },
  ]);
  expect(batches).toEqual([["Makefile"], ["mk/settings"]]);
});

it("reads a Makefile for each board that it waits to be told", async () => {
  const { targetsOf } = await make("include boards/$(BOARD)/board.mk\nall: a.o", "a.c", {
    "boards/x/board.mk": "CC = avr-gcc",
    "boards/y/board.mk": "CFLAGS = -mcpu=cortex-m3",
  });
  expect(targetsOf("a.c")).toEqual(["avr", "cortex-m3"]);
});

it("hands exported variables down to the Makefiles below", async () => {
  const { targetsOf } = await make("export CC = avr-gcc\nall:\n\t$(MAKE) -C lib", "lib/a.c", {
    "lib/Makefile": "lib.a: a.o",
  });
  expect(targetsOf("lib/a.c")).toEqual(["avr"]);
});

it.each([
  ["ifdef A\nCC = avr-gcc", "Makefile lacks an `endif`"],
  ["CC = avr-gcc\nendif", "Makefile:2 has an `endif` with no `if`"],
  ["CC := $(PREFIX", "Makefile:1 has a `$(` that is never closed"],
  ['CC = avr-gcc\nCFLAGS = -DA="b', "Makefile:2 has a quote that is never closed"],
  ["<<<<<<< HEAD\nCC = avr-gcc\n=======\nCC = gcc\n>>>>>>> x", "Makefile:1 has a merge conflict"],
  ["CC = sdcc\nCFLAGS = -DA", "`sdcc`, which no built-in target"],
])("names what is wrong with %j, and guesses no target", async (text, reason) => {
  const { problems, builds } = await make(text);
  expect(problems).toEqual([{ path: "Makefile", reason: expect.stringContaining(reason) }]);
  expect(builds.filter(({ cpu }) => cpu)).toEqual([]);
});

const ported = `-include .config
CC = $(CROSS_PREFIX)gcc
src-y = main.c
-include src/$(patsubst "%",%,$(CONFIG_PORT))/Makefile
all: $(src-y:%.c=out/%.o)
out/%.o: src/%.c
\t$(CC) $(CFLAGS) -c $<`;
const ports = {
  "src/Makefile": "",
  "src/arm/Makefile":
    "CROSS_PREFIX = arm-none-eabi-\nCFLAGS-$(CONFIG_BIG) += -mcpu=cortex-m4\nsrc-$(CONFIG_DMA) += any/dma.c",
  "src/odd/Makefile": "CROSS_PREFIX = or1k-elf-\nsrc-y += odd/io.c",
  "src/pc/Makefile": "src-y += pc/io.c",
  ...Object.fromEntries([..."12345678"].map((n) => [`src/avr${n}/Makefile`, "CROSS_PREFIX = avr-"])),
};
const portSources = "src/main.c src/any/dma.c src/arm/io.c src/avr1/io.c src/odd/io.c src/pc/io.c gui/main.c";

it.each([
  ["src/arm/flash.ld", ["avr"]],
  ["", ["host"]],
])("judges each port that Kconfig can choose by its own compiler, beside %j", async (script, ofCommon) => {
  const { targetsOf, buildsOf, problems } = await make(ported, `${portSources} ${script}`, ports);
  expect(["src/main.c", "src/any/dma.c", "src/arm/io.c", "src/avr1/io.c", "src/pc/io.c"].map(targetsOf)).toEqual([
    ofCommon,
    ["arm-none-eabi"],
    ["arm-none-eabi"],
    ["avr"],
    ["host"],
  ]);
  expect(buildsOf("gui/main.c").filter(({ cpu }) => cpu)).toEqual([]);
  expect(buildsOf("src/odd/io.c")).toMatchObject([{ isForeign: true }]);
  expect(problems).toEqual([{ path: "src/odd/Makefile", reason: expect.stringContaining("or1k-elf-gcc") }]);
});

it("takes the compiler of a port that no Makefile is seen to include", async () => {
  const { targetsOf } = await discoverIn(filesOf("port/a.c", { "port/Makefile": "CROSS_PREFIX = avr-" }));
  expect(targetsOf("port/a.c")).toEqual(["avr"]);
});

it.each(["cp -r ../usb .", "@ln -s ../usb $@"])("follows a folder that is brought in by `%s`", async (command) => {
  const { targetsOf, optionsOf } = await discoverIn(
    filesOf("usb/usb.c", { "demo/Makefile": `CC = avr-gcc\nCFLAGS = -Iusb\nall: usb usb/usb.o\nusb:\n\t${command}` }),
  );
  expect([targetsOf("usb/usb.c"), optionsOf("usb/usb.c")]).toEqual([["avr"], ["-Iusb"]]);
});

it("reaches the compiler through a pattern rule that links objects", async () => {
  const { optionsOf } = await make("CC_FLAGS = -DA\nall: app.hex\ninclude rules.mk", "a.c", {
    "rules.mk": `BASE = -fshort-enums
%.hex: %.elf\n\tavr-objcopy $< $@
%.elf: out/start.o out/a.o\n\tavr-gcc $^ -o $@
out/%.o: %.c\n\tavr-gcc -c $(BASE) $(CC_FLAGS) $<`,
  });
  expect(optionsOf("a.c")).toEqual(["-fshort-enums", "-DA"]);
});

it("reads a Makefile for each CPU that Kconfig can choose, with that chip's files and folders", async () => {
  const text = `CC = arm-none-eabi-gcc
CFLAGS-$(CONFIG_F0) += -mcpu=cortex-m0 -Iinc/f0
CFLAGS-$(CONFIG_F4) += -mcpu=cortex-m4
CFLAGS-$(CONFIG_SMALL) += -fno-short-enums
src-y = main.c
src-$(CONFIG_F0) += f0.c
src-$(CONFIG_F4) += f4.c
src-$(CONFIG_USB) += usb.c
all: $(src-y:.c=.o)
%.o: %.c
\t$(CC) $(CFLAGS-y) -c $<`;
  const { targetsOf, optionsOf } = await make(text, "main.c f0.c f4.c usb.c inc/f0/chip.h");
  const both = ["cortex-m0", "cortex-m4"];
  expect(["main.c", "usb.c", "f0.c", "f4.c"].map(targetsOf)).toEqual([both, both, ["cortex-m0"], ["cortex-m4"]]);
  expect([optionsOf("f0.c"), optionsOf("f4.c")]).toEqual([["-Iinc/f0"], []]);
});

const byBoard = "ifeq ($(BOARD),big)\nCPU = cortex-m4\nelse ifeq ($(BOARD), small)\nCPU = cortex-m0\nendif";

it.each([
  [`BOARD ?= big\n${byBoard}`, ["cortex-m4", "cortex-m0"]],
  [`BOARD ?= small\n${byBoard}`, ["cortex-m0", "cortex-m4"]],
  ["BOARD ?= small\ninclude boards/$(BOARD).mk", ["cortex-m0", "cortex-m4"]],
  [`include sdk/default.mk\n${byBoard}`, ["cortex-m4"]],
  [`BOARD = big\n${byBoard}`, ["cortex-m4"]],
  ["CPU = cortex-m4\nOLD ?= 0\nifeq ($(OLD),1)\nCPU = cortex-m3\nendif", ["cortex-m4"]],
])("reads the boards beside the default one in %j", async (text, names) => {
  const boards = {
    "sdk/default.mk": "BOARD ?= big",
    "boards/big.mk": "CPU = cortex-m4",
    "boards/small.mk": "CPU = cortex-m0",
  };
  const { targetsOf } = await make(`${text}\nCFLAGS = -mcpu=$(CPU)`, "a.c", boards);
  expect(targetsOf("a.c")).toEqual(names);
});

it("keeps apart the targets that are named by the outputs of different commands", async () => {
  const text = `define BOARD
FLAGS_$(1) = -mcpu=$(2)
all: $(1).elf
$(1).elf: $(3)
\tarm-none-eabi-gcc $$(FLAGS_$(1)) $(3) -o $$@
endef
$(eval $(call BOARD,$(shell ./name small),cortex-m0,a.c))
$(eval $(call BOARD,$(shell ./name big),cortex-m4,b.c))`;
  expect(["a.c", "b.c"].map((await make(text, "a.c b.c")).targetsOf)).toEqual([["cortex-m0"], ["cortex-m4"]]);
});
