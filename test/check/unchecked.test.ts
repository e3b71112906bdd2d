import { describe, expect, test } from "vitest";
import { checkFiles } from "../support/check.js";

const gapsOf = async (code: string, path = "a.c", args = "") =>
  (await checkFiles({ [path]: code }, args)).coverage.gaps;

describe("a conversion with an unknown type", () => {
  const inFunction = (statement: string) =>
    `#include "sdk.h"\nstruct handle; struct frame { sdk_t id; }; void take(const sdk_t *);\n` +
    `void f(char *bytes, void *any, sdk_t *thing, sdk_t value) { ${statement}; }\n`;

  test.each([
    "(sdk_t *)bytes",
    "(int *)thing",
    "(sdk_t)bytes",
    "(unsigned)value",
    "bytes = sdk_get()",
    "thing = any",
    "(char *)(value & ~3)",
    "((struct handle *)bytes)->id",
    "(struct frame *)bytes",
  ])("goes unchecked in %s", async (statement) => {
    expect(await gapsOf(inFunction(statement))).toMatchObject([{ line: 3, cause: "unknown-type" }]);
  });

  test.each([
    "(void)value",
    "(_Bool)thing",
    "(float)value",
    "(unsigned char)(value >> 8)",
    "thing = 0",
    "any = thing",
    "take(thing)",
    "sdk_put(thing, bytes)",
    "(struct handle *)bytes",
    "(struct frame *)any",
  ])("is sound whatever the type is in %s", async (statement) => {
    expect(await gapsOf(inFunction(statement))).toEqual([]);
  });

  test.each([
    ['String name = "text"', 0],
    ["static_cast<int>(value)", 0],
    ["const_cast<sdk_t *>(thing)", 0],
    ["static_cast<sdk_t *>(any)", 1],
    ["reinterpret_cast<sdk_t *>(bytes)", 1],
  ])("in C++, %s counts %i times", async (statement, count) => {
    expect(await gapsOf(inFunction(statement), "a.cpp")).toHaveLength(count);
  });

  test("on one target only is marked as checked by the other", async () => {
    const code = "#ifndef __AVR__\ntypedef int cell;\n#endif\nvoid f(char *p) { (cell *)p; }\n";
    expect(await gapsOf(code, "a.c", "--target avr --target riscv32")).toMatchObject([
      { reason: expect.stringMatching(/^on avr, /), isCheckedElsewhere: true },
    ]);
  });

  test("is quoted as it is written, and never with the value of a macro from the settings", async () => {
    const code = "#define AT(p) (*(CELL *)(p))\nvoid f(char *p) { AT(p); }\n";
    expect(await gapsOf(code, "a.c", "-DCELL=secret_t")).toMatchObject([
      { reason: "a type is unknown in a conversion within `AT(p)`" },
    ]);
  });

  test("is traced to a header that Git LFS holds, which spoils nothing else", async () => {
    const { coverage } = await checkFiles({
      "big.h": "version https://git-lfs.github.com/spec/v1\noid sha256:4d7a\nsize 12345\n",
      "a.c": '#include "big.h"\nvoid f(char *p) { (cell *)p; }\n',
    });
    expect(coverage.gaps).toMatchObject([{ line: 2, reason: expect.stringContaining("`big.h` is a Git LFS pointer") }]);
  });
});

describe("a group that no target compiles", () => {
  test.each([
    ["#ifdef USE_DMA", "inactive"],
    ["#if HAS(radio)", "inactive"],
    ["#if __has_include(<sdk.h>)", "inactive"],
    ["#define USE_DMA 0\n#if USE_DMA", "inactive"],
    ["#define _USE_LFN 0\n#if _USE_LFN", "inactive"],
    ["#if defined(_WIN32) || USE_DMA", "inactive"],
    ["#if defined(__linux__) && USE_DMA", "inactive"],
    ["#if __SIZEOF_POINTER__ == 8 && USE_DMA", "inactive"],
    ["#ifndef SMALL\n#elif defined(__linux__)", "inactive"],
    ["#if 0", "disabled"],
    ["#if 0 && USE_DMA", "disabled"],
    ["#if 1\n#else", "disabled"],
    ["#ifdef NEVER", "disabled"],
    ["#ifdef _WIN32", "other-platform"],
    ["#if defined(__AVR__) && USE_DMA", "other-platform"],
    ["#if USE_DMA && __SIZEOF_POINTER__ == 4", "other-platform"],
    ["#ifdef __linux__\n#elif USE_DMA", "other-platform"],
    ["#ifndef SMALL\n#elif defined(_WIN32)", "other-platform"],
    ["#include <limits.h>\n#if INT_MAX == 32767", "other-platform"],
    ["#define NARROW (__SIZEOF_INT__ == 2)\n#if NARROW", "other-platform"],
  ])("under %j is %s", async (opening, cause) => {
    const { uncompiled } = await checkFiles({ "a.c": `${opening}\nint a;\n#endif\n` }, "-UNEVER");
    expect(uncompiled.map(({ why }) => why.cause)).toEqual([cause]);
  });

  test("under a macro that is derived from others is put down to one of those", async () => {
    const { uncompiled } = await checkFiles({ "a.c": "#define AUTH (PAP || CHAP)\n#if AUTH\nint a;\n#endif\n" });
    expect(uncompiled[0]!.why.advice).toBe("add `PAP` to `defines`");
  });

  test("is not listed if it holds no code", async () => {
    const code =
      '#ifdef __cplusplus\nextern "C" {\n#endif\n#ifdef BIG\n#define N 64\n#include "x.h"\n#error No\n#endif\n';
    expect((await checkFiles({ "a.c": code })).uncompiled).toEqual([]);
  });

  test("is what all of a header's includers leave out", async () => {
    const { uncompiled } = await checkFiles({
      "h.h": "#ifdef A\nint a;\n#ifdef B\nint b;\n#endif\n#else\nint c;\n#endif\n",
      "a.c": '#define A\n#include "h.h"\n',
      "b.c": '#include "h.h"\n',
    });
    expect(uncompiled).toMatchObject([{ path: "h.h", first: 4, last: 4 }]);
  });
});

test.each([
  ["unsigned first() { return load<unsigned>(bytes); }", 0],
  ["", 1],
])("a template's cast counts as unknown only until an instance judges it: %s", async (use, conversionsUnknown) => {
  const source = `alignas(4) char bytes[4];\ntemplate <class T> T load(const char *at) { return *(const T *)at; }\n${use}\n`;
  expect((await checkFiles({ "a.cpp": source })).coverage).toMatchObject({ conversionsUnknown });
});

test("making a standard string is no conversion of a pointer", async () => {
  const source = '#include <string>\nbool dash(const char *text) { return std::string(text) == "-"; }\n';
  expect(await gapsOf(source, "a.cpp")).toEqual([]);
});
