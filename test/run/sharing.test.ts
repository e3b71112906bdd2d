// What is worked out for one target or one commit serves another only where all that it rests on is the same.
import fc from "fast-check";
import { describe, expect, test, vi } from "vitest";
import { builtInRules } from "../../rules/index.js";
import { defineRule } from "../../src/check/rule.js";
import { IrModule } from "../../src/ir/ir-function.js";
import { createAnalyser } from "../../src/run/create-analyser.js";
import { lines } from "../check/support.js";
import { generatePrograms, withLineRewritten } from "../compilers/routes/programs.js";
import { casesOf } from "../rules/cases.js";
import { checkFiles, requestFor } from "../support/check.js";

const flagsFor = (targets: string) => targets.replace(/\S+/g, "--target $&");

/** Lists each function that the rules visit, with the target whose rules they are and the number of the typed unit. */
function watching(rules = builtInRules) {
  const units: object[] = [];
  const visits: string[] = [];
  const watcher = defineRule({
    id: "test/watcher",
    level: "note",
    summary: "",
    create: ({ target }) => ({
      functionDefinition({ declaration, unit }) {
        if (!units.includes(unit)) units.push(unit);
        visits.push(`${declaration.name} ${target.name} ${units.indexOf(unit)}`);
      },
    }),
  });
  const analyser = createAnalyser({ jobs: 1, custom: { rules: [watcher, ...rules], workerPath: "" } });
  return async (files, targets: string, more = {}) => {
    const { findings } = await analyser.check(await requestFor(files, flagsFor(targets), { fixes: false, ...more }));
    const found = findings.filter(({ level }) => level !== "note").map(({ path, rule }) => `${path} ${rule}`);
    return { found, visits: visits.splice(0) };
  };
}

const perTarget = ({ findings }, only?: string) =>
  findings
    .flatMap(({ path, line, column, rule, targets }) =>
      targets.filter((each) => each === (only ?? each)).map((each) => `${path}:${line}:${column} ${rule} ${each}`),
    )
    .sort();

/** Faulty programs of several files, with one line of code in each rewritten. */
function programsWith(rewrite: (line: string) => string, seed: number) {
  const programs = generatePrograms(80, seed).filter(({ isCorrect }) => !isCorrect);
  const picks = fc.sample(fc.nat(), { seed, numRuns: programs.length, unbiased: true });
  return Object.fromEntries(
    programs.flatMap((program, index) =>
      Object.entries(withLineRewritten(program, picks[index], rewrite)).map(([path, text]) => [
        `${program.name}/${path}`,
        text,
      ]),
    ),
  );
}

describe("among targets", () => {
  test("a function has one typed tree where they agree on what it names, though the file differs", async () => {
    const main = lines(
      "#if __ARM_ARCH >= 7",
      "typedef long count_t;",
      "#else",
      "typedef short count_t;",
      "#endif",
      "int plain(int x) { return x + 1; }",
      "count_t next(count_t x) { return x; }",
      "int caller(void) { return next(1); }",
    );
    const { visits } = await watching()({ "main.c": main }, "cortex-m0 cortex-m4");
    expect(visits.filter((visit) => visit.includes("m4"))).toEqual([
      "plain cortex-m4 0",
      "next cortex-m4 1",
      "caller cortex-m4 1",
    ]);
  });

  test("so it has on two ABIs that differ only in what it does not use", async () => {
    const main = lines(
      "enum mode { OFF, ON };",
      "int plain(const int *p) { return *p; }",
      "int sized(enum mode *p) { return sizeof *p; }",
      "int wide(void) { return sizeof(long double); }",
    );
    const { visits } = await watching()({ "main.c": main }, "cortex-m0 riscv32 x86_64-linux");
    expect(visits.slice(3).map((visit) => visit.at(-1))).toEqual(["0", "1", "1", "2", "2", "2"]);
  });

  test("a finding lies in its own target's branch, though the other spells the same", async () => {
    const pun = "unsigned bits(float x) { return *(unsigned *)&x; }";
    const files = { "main.c": lines("#if __ARM_ARCH >= 7", pun, "#else", pun, "#endif") };
    expect(perTarget(await checkFiles(files, flagsFor("cortex-m0 cortex-m4")))).toEqual([
      "main.c:2:34 aliasing/type-pun cortex-m4",
      "main.c:4:34 aliasing/type-pun cortex-m0",
    ]);
  });

  test("a target that lacks a step of a route does not hide the fault from one that has it", async () => {
    const files = programsWith((line) => lines("#if __ARM_ARCH < 7", line, "#endif"), 3);
    const check = (targets: string) => checkFiles(files, `${flagsFor(targets)} --only aliasing`, { fixes: false });
    const [whole, cut] = [perTarget(await check("cortex-m0")), perTarget(await check("cortex-m4"))];
    expect(whole.length).toBeGreaterThan(cut.length + 10);
    expect(perTarget(await check("cortex-m4 cortex-m0"))).toEqual([...whole, ...cut].sort());
  });

  test("it makes no difference which of them comes first, and so lends its trees", async () => {
    const cases = builtInRules.flatMap(casesOf).filter(({ checked }) => checked.every((path) => /\.[ch]$/.test(path)));
    const sample = fc.sample(fc.shuffledSubarray(cases, { minLength: 60, maxLength: 60 }), { seed: 4, numRuns: 1 })[0];
    const files = Object.fromEntries(
      sample.flatMap((each, index) => Object.entries(each.files).map(([path, text]) => [`${index}/${path}`, text])),
    );
    const targets = ["cortex-m0", "riscv32", "powerpc", "x86_64-linux", "riscv64"];
    const check = async (order: string[]) =>
      perTarget(await checkFiles(files, `${flagsFor(order.join(" "))} --misra 2023`, { fixes: false }));
    const found = await check(targets);
    expect(found.length).toBeGreaterThan(500);
    expect(await check(targets.toReversed())).toEqual(found);
  });
});

describe("stored summaries", () => {
  const cached = { useCache: true };
  const main = (more = "") =>
    lines(
      more,
      "#include <stdint.h>",
      "uint32_t load(const uint8_t *at);",
      "static _Alignas(4) uint8_t frame[16];",
      "uint32_t uptime(void) { return load(frame + 1); }",
      "int apart(int x) { return x; }",
    );
  const wire = (body: string, more = "") =>
    lines("#include <stdint.h>", more, `uint32_t load(const uint8_t *at) { return ${body}; }`);
  const names = ({ visits }) => visits.map((visit) => visit.split(" ")[0]);

  test("a quiet function is not visited again, wherever it has moved to and whatever else was edited", async () => {
    const check = watching();
    await check({ "main.c": main(), "wire.c": wire("*at") }, "cortex-m0", cached);
    const edited = { "main.c": main("int first(void) { return 1; }\n"), "wire.c": wire("*at", "int other;") };
    expect(names(await check(edited, "cortex-m0", cached))).toEqual(["first"]);
  });

  test.each([
    ["its callee's body", { "wire.c": wire("*(const uint32_t *)at") }],
    ["a nearer definition", { "wire.c": undefined, "near.c": wire("*(const uint32_t *)at") }],
  ])("but it is after a change to %s", async (_, change) => {
    const check = watching();
    const files = { "main.c": main(), "wire.c": wire("*at"), "third.c": "int third;\n" };
    await check(files, "cortex-m0", cached);
    const changed = Object.fromEntries(Object.entries({ ...files, ...change }).filter(([, text]) => text));
    const result = await check(changed, "cortex-m0", cached);
    expect(result.found).toEqual([expect.stringMatching(/pointer\/misaligned/)]);
    expect(names(result)).toEqual(["uptime", "load"]);
  });

  test("and when a name that meant nothing is declared, or its declaration moves above it", async () => {
    const check = watching();
    const [use, type] = ["int size(void) { return limit; }", "enum { limit = 4 };"];
    for (const text of [use, lines(use, type), lines(type, use)])
      expect(names(await check({ "main.c": text }, "cortex-m0", cached))).toEqual(["size"]);
  });

  test("one whose verdict went by the unit's `#if`s is visited again after any edit to that unit", async () => {
    const reader = defineRule({
      id: "test/reader",
      level: "warning",
      summary: "",
      create: ({ preprocessed, report }) => ({
        call: (at) =>
          preprocessed.groups.some(({ file }) => !file.isBuiltIn) &&
          report({ at, message: "It is in doubt", help: "" }),
      }),
    });
    const check = watching([reader, ...builtInRules]);
    const plain = lines("int load(const char *at);", "int uptime(void) { static char b[4]; return load(b + 1); }");
    const files = (main: string, more: string) => ({
      "main.c": main,
      "wire.c": lines("int load(const char *at) { return *at; }", more),
    });
    await check(files(plain, ""), "cortex-m0", cached);
    expect(names(await check(files(plain, "int other;"), "cortex-m0", cached))).toEqual([]);
    const result = await check(files(lines(plain, "#if 0", "#endif"), "int other;"), "cortex-m0", cached);
    expect(result.found).toEqual(["main.c test/reader"]);
  });

  test.each([
    ["a static member", "struct Pin { static const int bit; };", "const int Pin::bit = @;", "Pin::bit"],
    ["an operator", "struct Pin {};", "constexpr int operator+(Pin) { return @; }", "+Pin()"],
    [
      "a namespace in use",
      "namespace n3 { enum { bit = 3 }; } namespace n20 { enum { bit = 20 }; }",
      "using namespace n@;",
      "bit",
    ],
    ["a method", "struct Pin { static int bit(); };", "int Pin::bit() { return @; }", "Pin::bit()"],
    ["a constructor", "struct Pin { int bit; Pin(); };", "Pin::Pin() : bit(@) {}", "Pin().bit"],
    [
      "a specialisation",
      "template <class T> struct Pin;",
      "template <> struct Pin<int> { enum { bit = @ }; };",
      "Pin<int>::bit",
    ],
  ])("so is C++ that rests on %s which is edited", async (_, declaration, definition, count) => {
    const check = watching();
    const files = (bit: string) => ({
      "main.cpp": lines(declaration, definition.replace("@", bit), `long mask() { return 1 << ${count}; }`),
    });
    await check(files("3"), "avr", cached);
    expect(names(await check(files("20"), "avr", cached))).toContain("mask");
  });

  test("another scope has none of them", async () => {
    const check = watching();
    await check({ "main.c": main() }, "cortex-m0", { ...cached, cacheScope: "one" });
    const again = await check({ "main.c": main("\n") }, "cortex-m0", { ...cached, cacheScope: "two" });
    expect(names(again)).toEqual(["uptime", "apart"]);
  });

  test("an edited caller learns what a callee does from its summary, and not from the callee's callees", async () => {
    const files = (offset: number) => ({
      "main.c": lines("int relay(void *p);", `int run(void) { char text[8]; return relay(text + ${offset}); }`),
      "relay.c": lines("int sink(void *p);", "int relay(void *p) { return sink(p); }"),
      "sink.c": lines(`int sink(void *p) { return p != 0; } /* ${offset} */`),
    });
    const check = watching();
    await check(files(1), "cortex-m0", { ...cached, files: ["main.c"] });
    const lowering = vi.spyOn(IrModule.prototype, "lowered");
    await check(files(2), "cortex-m0", { ...cached, files: ["main.c"] });
    expect([...new Set(lowering.mock.calls.map(([root]) => root.declaration.name))]).toEqual(["run", "relay"]);
    lowering.mockRestore();
  });

  test("a step that is added to a route anywhere shows the fault, as a cold check would", async () => {
    const [cut, whole] = [programsWith(() => "", 5), programsWith((line) => line, 5)];
    const check = (files, more) => checkFiles(files, "--target cortex-m0", { fixes: false, ...more });
    const [before, cold] = [await check(cut, cached), await check(whole, {})];
    expect(cold.findings.length).toBeGreaterThan(before.findings.length + 10);
    expect(await check(whole, cached)).toEqual(cold);
  });
});
