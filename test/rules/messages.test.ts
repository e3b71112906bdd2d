import { expect, test } from "vitest";
import { checkFiles } from "../support/check.js";

const check = async (...lines: string[]) =>
  (await checkFiles({ "a.c": `${lines.join("\n")}\n` }, "--target cortex-m4 --target x86_64-linux")).findings;

test("a function's signature keeps its typedefs, so that one sentence and one advice serve every target", async () => {
  const [finding] = await check(
    "#include <stddef.h>",
    "typedef int sink_t(const void *, size_t);",
    "int emit(void *, size_t);",
    "sink_t *sink = (sink_t *)emit;",
  );
  expect(finding?.message).toBe(
    "`emit`, of type `int (void *, size_t)`, is converted to `sink_t *`, so a call through that type is undefined, though the arguments arrive unchanged.",
  );
  expect(finding?.help).toContain("`int (const void *, size_t)`");
});

test("a typedef that makes two signatures differ is spelled out", async () => {
  const [finding] = await check(
    "#include <stdint.h>",
    "void count(uint32_t);",
    "void (*counter)(unsigned) = (void (*)(unsigned))count;",
  );
  expect(finding?.message).toContain("on cortex-m4, where `uint32_t` is `unsigned long`.");
});

test("a long expansion is quoted as its macro spells it, and long code keeps its end", async () => {
  const messages = (
    await check(
      "#define WIDTH (((((((1 + 1) * 2) + (1 + 1) * 2) * 2) + (1 + 1) * 2) * 2) + 0 * (1 + 1))",
      "#define TOP(bits) (1 + ((bits) << WIDTH))",
      "int top(int flags) { return TOP(flags); }",
      "int sum(int the_first_of_the_operands, int the_second_of_the_operands) {",
      "  return (the_first_of_the_operands + the_second_of_the_operands + 1) << 40;",
      "}",
    )
  ).map(({ message }) => message.split(" shifts")[0]);
  expect(messages).toEqual(["`(bits) << WIDTH`", "`(the_first_of_the_operands + the_seco..._operands + 1) << 40`"]);
});

test("a part of an integer whose size differs is told in one sentence", async () => {
  const [finding] = await check(
    "#include <string.h>",
    "void put(char *out, size_t length) { memcpy(out, &length, 2); }",
  );
  expect(finding?.message).toBe(
    "This reaches only bytes 0 to 1 of `size_t`, which would be other bits on a big-endian target.",
  );
});

test("a short expansion keeps the spaces around an operator", async () => {
  const [finding] = await check("#define TOP(bits) (bits << 40 | 1)", "int top(int flags) { return TOP(flags); }");
  expect(finding?.message).toContain("`flags << 40` shifts");
});

test("an anonymous member of a union is named by what it holds", async () => {
  const code = "union U { short whole; struct { char low, high; }; };\nchar f() { U u; u.whole = 1; return u.high; }\n";
  const { findings } = await checkFiles({ "a.cpp": code }, "--only aliasing/inactive-union-member");
  expect(findings[0]?.message).toContain("The code reads the member that holds `low` while `whole` is");
});

test("a shift's result is said to be cut down only where the type that receives it is known", async () => {
  const findings = await check(
    '#include "sdk.h"',
    "int say(const char *format, ...);",
    "void keep(unsigned bits);",
    "void passed(unsigned v) { keep(v << 40); }",
    "void listed(unsigned v) { struct { unsigned bits; } s = { v << 40 }; use(&s); }",
    'void printed(unsigned v) { say("%llu", v << 40); }',
    "void unknown(unsigned v) { sdk_config_t c = { v << 40 }; use(&c); }",
  );
  const shifts = findings.filter(({ rule }) => rule === "portability/shift-width");
  expect(shifts.map(({ help }) => help.includes("no such bit"))).toEqual([true, true, false, false]);
});

test("a cast within a standard swapping macro states no intent, and a swap with no body is told by its name", async () => {
  const findings = await check(
    "#include <stdint.h>",
    "uint32_t stack_htonl(uint32_t);",
    "#define htonl(x) stack_htonl((uint32_t)(x))",
    "uint64_t send(uint64_t stamp) { return htonl(stamp); }",
  );
  expect(findings.map(({ message }) => message.split(" on ")[0])).toEqual([
    "`htonl` swaps 32 bits and drops the other 32 of `stamp`",
  ]);
});

const onAvr = async (...lines: string[]) =>
  (await checkFiles({ "a.c": `#include <stdint.h>\n${lines.join("\n")}\n` }, "--target avr")).findings;

test("a shift and a product are told with the first value that goes wrong", async () => {
  const findings = await onAvr(
    "uint32_t mask(unsigned n) { return 128 << n; }",
    "uint32_t seconds(uint8_t hours) { return hours * 3600; }",
  );
  expect(findings.map(({ message }) => message.split(/,? on avr|, which/)[0])).toEqual([
    "`128 << n` goes wrong for a count of 8 or more",
    "`hours * 3600` overflows once `hours` is above 9",
  ]);
});

test("a floating value's pun is called an overrun just where it is one", async () => {
  const findings = await onAvr(
    "uint64_t wide(float level) { return *(uint64_t *)&level; }",
    "uint16_t narrow(float level) { return *(uint16_t *)&level; }",
  );
  const sizes = findings.filter(({ rule }) => rule === "aliasing/pun-size");
  expect(sizes.map(({ message }) => message.includes("overruns"))).toEqual([true, false]);
});
