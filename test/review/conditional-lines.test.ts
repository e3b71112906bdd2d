import { expect, test } from "vitest";
import { isPlatformMacro } from "../../src/check/coverage/platform-macros.js";
import { configPath, truncation, useStandIn } from "./support.js";

const { reviewOf } = useStandIn();

/** Reviews putting a fault where `@` stands. */
const reviewAt = (template: string, base = {}) =>
  reviewOf({ ...base, "a.c": template.replace("@\n", "") }, { "a.c": template.replace("@\n", truncation("f")) });

test.each([
  ["#ifdef USE_DMA\n@\n#endif\n", "`USE_DMA` is"],
  ["#if USE_DMA // fast\n@\n#endif\n", "`USE_DMA` is"],
  ["#if defined(A) && \\\n    !defined(B) && C\n@\n#endif\n", "`A` and `C` are"],
  ["#if defined(_WIN32) || defined(USE_DMA)\n@\n#endif\n", "`USE_DMA` is"],
  ["#ifndef USE_DMA\n#define USE_DMA 0\n#endif\n#if USE_DMA\n@\n#endif\n", "`USE_DMA` is"],
  ["#ifndef TIMERS\n#define TIMERS 1\n#endif\n#if !TIMERS\n@\n#endif\n", "`TIMERS=0` is"],
  ["#define AUTH (PAP || CHAP)\n#if AUTH\n@\n#endif\n", "`PAP` is"],
  ["#if LOG_LEVEL >= 3\n@\n#endif\n", "`LOG_LEVEL=3` is"],
  ["#define MODE_FAST 7\n#if MODE == MODE_FAST\n@\n#endif\n", "`MODE=MODE_FAST` is"],
  ["#ifndef SMALL\nint big;\n#else\n@\n#endif\n", "`SMALL` is"],
  ["#ifdef A\nint a;\n#elif defined B\n@\n#endif\n", "`B` is"],
  ["#ifndef A\nint a;\n#elif B\n@\n#endif\n", "`A` and `B` are"],
  ["#ifdef A\nint a;\n#ifdef B\n@\n#endif\n#endif\n", "`A` and `B` are"],
])("the line under %j is checked, and the assumption named", async (template, assumption) => {
  const { pull, summary, check } = await reviewAt(template);
  expect(pull.comments).toHaveLength(1);
  expect(pull.comments[0]!.body).toContain(`This assumes that ${assumption} defined.`);
  expect(summary).toContain("Checked under an assumption");
  expect(summary).not.toContain("went unchecked");
  expect(check.conclusion).toBe("failure");
});

test.each([
  "#ifdef _WIN32\n@\n#endif\n",
  "#if defined(__AVR__) && defined(USE_DMA)\n@\n#endif\n",
  "#ifdef USE_DMA\n#ifdef STM32F4\n@\n#endif\n#endif\n",
  "#ifndef __linux__\n@\n#endif\n",
  "#if 0\n@\n#endif\n",
  "#define USE_DMA 0\n#if USE_DMA\n@\n#endif\n",
  "#if USE_DMA && __SIZEOF_POINTER__ == 4\n@\n#endif\n",
])("the line under %j stays unchecked, and is listed", async (template) => {
  const { found, plan } = await reviewAt(template);
  expect(found).toEqual([]);
  // Only a switch that the source sets hides code from a target that is meant to build it.
  expect(plan.coverage.unchecked).toMatchObject([{ inScope: template.startsWith("#define") }]);
});

test("nothing is assumed where a target compiles the line, or the config undefines the macro", async () => {
  const template = "#ifdef USE_DMA\n@\n#endif\n";
  const compiled = await reviewAt(template, {
    [configPath]: "targets: [x86_64-linux, { name: board, base: cortex-m0, defines: USE_DMA }]\n",
  });
  expect(compiled.found).toEqual([]);
  expect(compiled.summary).not.toMatch(/assum|went unchecked/);
  expect((await reviewAt(template, { [configPath]: "flags: [-UUSE_DMA]\n" })).found).toEqual([]);
});

test("an old fault in the group stays old, and a fault outside it is reported once, with no assumption", async () => {
  const source = (inside: string, outside: string) => `#ifdef USE_DMA\n${truncation("old")}${inside}#endif\n${outside}`;
  const { plan } = await reviewOf(
    { "a.c": source("", "") },
    { "a.c": source("int more;\n", truncation("fresh", "q")) },
  );
  expect(plan.findings).toMatchObject([{ line: 5, message: expect.not.stringContaining("assumes") }]);
});

test("a header's group is opened through its includer", async () => {
  const header = (body: string) => `#ifdef USE_DMA\n${body}#endif\n`;
  const base = { "a.c": 'typedef unsigned handle;\n#include "dma.h"\n', "dma.h": header("") };
  const { found } = await reviewOf(base, { "dma.h": header("static handle f(void *p) { return (handle)p; }\n") });
  expect(found).toEqual(["dma.h:2"]);
});

test.each([
  ["always", (use: string) => `#include "dma.h"\n#ifdef USE_DMA\n${use}\n#endif\n`],
  ["only under the macro", (use: string) => `#ifdef USE_DMA\n#include "dma.h"\n${use}\n#endif\n`],
])("among many files that include a header %s, the one that uses its changed macro is opened", async (_, source) => {
  const header = (type: string) => `#ifdef USE_DMA\n#define DMA_ADDRESS(p) ((${type})(p))\n#endif\n`;
  const bystanders = Object.fromEntries([..."abcdefghijkl"].map((name) => [`${name}.c`, source("int idle;")]));
  const user = source("unsigned long start(void *buffer) { return DMA_ADDRESS(buffer); }");
  const base = { ...bystanders, "z.c": user, "dma.h": header("unsigned long") };
  const { found } = await reviewOf(base, { "dma.h": header("unsigned") });
  expect(found).toEqual(["dma.h:2"]);
});

test("a changed line is judged with each board's header, where none is chosen", async () => {
  const boards = {
    "boards/big/board.h": "typedef unsigned long slot;\n",
    "boards/small/board.h": "typedef unsigned slot;\n",
  };
  const source = (body: string) => `#include "board.h"\n${body}`;
  const { plan } = await reviewOf(
    { ...boards, "a.c": source("") },
    { "a.c": source("slot f(void *p) { return (slot)p; }\n") },
  );
  expect(plan.findings).toMatchObject([
    { line: 2, message: expect.stringContaining("headers come from `boards/small`") },
  ]);
  expect(plan.coverage.unchecked).toEqual([]);
});

test("`variants: false` switches nothing on", async () => {
  const { plan } = await reviewAt("#ifdef USE_DMA\n@\n#endif\n", { [configPath]: "variants: false\n" });
  expect(plan).toMatchObject({ verdict: "incomplete", findings: [] });
});

test("platform macros are told from feature macros", () => {
  const platforms = [
    "__arm__",
    "WIN32",
    "linux",
    "ARDUINO_ARCH_AVR",
    "ESP8266",
    "CONFIG_64BIT",
    "WORDS_BIGENDIAN",
    "TARGET_LPC1768",
  ];
  const features = [
    "USE_DMA",
    "DEBUG",
    "_DEBUG",
    "CONFIG_ALARM",
    "HAVE_CRC32",
    "ENABLE_WINDOW",
    "FEATURE_SAMPLING",
    "USE_MAC_FILTER",
  ];
  expect([...platforms, ...features].filter(isPlatformMacro)).toEqual(platforms);
});
