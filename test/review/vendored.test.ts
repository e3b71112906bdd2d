import { describe, expect, it } from "vitest";
import { configPath, useStandIn } from "./support.js";

const { reviewOf } = useStandIn();

const hal = "Drivers/STM32F0xx_HAL_Driver";
const dsp = "Drivers/CMSIS/DSP/scale.c";
const uart = `${hal}/Src/uart.c`;
const header = `${hal}/Inc/hal.h`;
const banner = (version = "1.4.0") => `/*\n * @version V${version}\n * Copyright (c) Acme Silicon\n */\n`;
const pun = (name: string) => `unsigned ${name}(float f) { return *(unsigned *)&f; }\n`;
const makefile = `CC = arm-none-eabi-gcc
CFLAGS = -mcpu=cortex-m0 -I. -I${hal}/Inc
fw.elf: main.c $(wildcard ${hal}/Src/*.c)
\t$(CC) $(CFLAGS) -o $@ $^
`;
const own = { Makefile: makefile, "main.c": "int main(void) { return 0; }\n" };
const sdk = {
  [uart]: `${banner()}#include "hal.h"\n`,
  [header]: `${banner()}#define HAL_VERSION_SUB1 (0x04)\n#define USB_VERSION 2\n`,
  [dsp]: banner(),
};
const base = { ...own, ...sdk };
const appended = (path: keyof typeof sdk, text: string) => ({ [path]: sdk[path] + text });

describe("what the vendor ships", () => {
  it("is left out when the SDK is copied in, while the project's code is checked with it", async () => {
    const change = {
      ...sdk,
      ...appended(dsp, pun("scale")),
      ...appended(header, `typedef float hal_level;\nstatic inline ${pun("bits")}`),
      "main.c": '#include "hal.h"\nunsigned mine(hal_level f) { return *(unsigned *)&f; }\n',
    };
    const { found, summary, check, plan } = await reviewOf(own, change);
    expect(found).toEqual(["main.c:2"]);
    expect(check.output.title).toBe("1 error; 3 vendored files left out");
    expect(summary).toMatch(/Not checked[^]*2 files of the vendored SDK in `Drivers\/STM32F0xx_HAL_Driver`, which/);
    expect(summary).not.toContain("config's `ignore`");
    expect(plan.coverage).toMatchObject({
      vendoredLeftOut: expect.arrayContaining([{ folder: "Drivers/CMSIS", reason: "copied", files: [dsp] }]) as unknown,
    });
    expect((await reviewOf(own, change, { vendored: true })).found).toEqual([`${dsp}:5`, `${header}:8`, "main.c:2"]);
  });

  it.each([
    ["a comment", { [header]: sdk[header].replace("1.4.0", "1.5.0") }],
    ["a comment that loses its version", { [header]: sdk[header].replace(/.*@version.*\n/, "") }],
    ["a macro", { [header]: sdk[header].replace("0x04", "0x05") }],
    ["its release notes", { [`${hal}/Release_Notes.html`]: "1.5" }],
  ])("is left out when %s shows another release", async (_, sign) => {
    const before = { ...base, [`${hal}/Release_Notes.html`]: "1.4" };
    const { found, check, summary } = await reviewOf(before, { ...sign, ...appended(uart, pun("baud")) });
    expect([found, check.conclusion]).toEqual([[], "success"]);
    expect(summary).toContain("another release");
  });

  it("still shows what a new release makes of the project's untouched code", async () => {
    const before = {
      ...base,
      ...appended(header, "typedef unsigned hal_level;\n"),
      "main.c": '#include "hal.h"\nunsigned mine(hal_level f) { return *(unsigned *)&f; }\n',
    };
    const { found } = await reviewOf(before, { [header]: `${banner("2.0.0")}typedef float hal_level;\n` });
    expect(found).toEqual(["main.c:2"]);
  });

  it("is left out when a further driver is added, unlike a file with no notice", async () => {
    const { found, summary } = await reviewOf(base, {
      [`${hal}/Src/spi.c`]: banner() + pun("theirs"),
      [`${hal}/Src/glue.c`]: pun("ours"),
    });
    expect(found).toEqual([`${hal}/Src/glue.c:1`]);
    expect(summary).toContain("`Src/spi.c`");
  });

  it("is only counted where a setting switches it on", async () => {
    const before = {
      ...base,
      "conf.h": "\n",
      ...appended(uart, `#include "conf.h"\n#ifdef UART\n${pun("baud")}#endif\n`),
    };
    const { found, summary } = await reviewOf(before, { "conf.h": "#define UART\n" });
    expect(found).toEqual([]);
    expect(summary).toContain("Left out 1 finding that no line of yours leads to");
  });

  it("is reviewed where the config takes it in again", async () => {
    const config = { [configPath]: `ignore: [docs, "!${hal}"]\n` };
    const { found } = await reviewOf({ ...own, ...config }, { ...sdk, ...appended(uart, pun("baud")) });
    expect(found).toEqual([`${uart}:6`]);
  });
});

describe("the project's own work in an SDK", () => {
  it("is reviewed in a source or a header that is built", async () => {
    const change = {
      [uart]: sdk[uart].replace(" */", " * Changed by us.\n */") + pun("baud"),
      [header]: `${sdk[header].replace("USB_VERSION 2", "USB_VERSION 3")}static inline ${pun("bits")}`,
    };
    const { found, summary } = await reviewOf(base, change);
    expect(found).toEqual([`${header}:7`, `${uart}:7`]);
    expect(summary).not.toContain("Left out");
  });

  it("is left out, and named, in a source or a header that no build compiles", async () => {
    const other = `${hal}/Inc/other_chip.h`;
    const change = { ...appended(dsp, pun("scale")), [other]: `static inline ${pun("bits")}` };
    const { found, summary, check } = await reviewOf({ ...base, [other]: "\n" }, change);
    expect([found, check.output.title]).toEqual([[], "No new findings; 2 vendored files left out"]);
    expect(summary).toContain("that no build compiles: `DSP/scale.c`");
  });

  it("is reviewed in a source that a built one includes", async () => {
    const before = { ...base, "main.c": `#include "${dsp}"\n` };
    expect((await reviewOf(before, appended(dsp, pun("scale")))).found).toEqual([`${dsp}:5`]);
  });

  it("is reviewed where the build files do not say which of its sources are built", async () => {
    const before = { ...base, Makefile: "CC = arm-none-eabi-gcc\nCFLAGS = -mcpu=cortex-m0\n" };
    expect((await reviewOf(before, appended(dsp, pun("scale")))).found).toEqual([`${dsp}:5`]);
  });

  it("includes a new call that makes the vendor's code go wrong", async () => {
    const before = { ...base, ...appended(uart, "unsigned word(void *p) { return *(unsigned *)p; }\n") };
    const call = "unsigned word(void *p);\nunsigned mine(float f) { return word(&f); }\n";
    expect((await reviewOf(before, { "main.c": call })).found).toEqual([`${uart}:6`]);
  });

  it("cannot be hidden by making an SDK of the project's folder", async () => {
    const change = { "app/include/FreeRTOS.h": banner(), "app/new.c": banner() + pun("mine") };
    expect((await reviewOf({ ...own, "app/old.c": "int old;\n" }, change)).found).toEqual(["app/new.c:5"]);
  });

  it("cannot be hidden by moving a file into an SDK that is updated", async () => {
    const moved = 'int a;\nint b;\nint c;\n#include "conf.h"\nunsigned mine(level f) { return *(unsigned *)&f; }\n';
    const before = { ...base, "mine.c": moved, "conf.h": "typedef unsigned level;\n" };
    const { found } = await reviewOf(before, {
      "mine.c": null,
      [`${hal}/Src/mine.c`]: moved,
      "conf.h": "typedef float level;\n",
      [header]: banner("2.0.0"),
    });
    expect(found).toEqual([`${hal}/Src/mine.c:5`]);
  });
});
