import { describe, expect, test } from "vitest";
import { groupBy } from "../../src/base/collections.js";
import type { Finding } from "../../src/check/findings/finding.js";
import { checkFiles, commitOf } from "../support/check.js";
import { lines } from "./support.js";

type Files = Record<string, string>;

const args = "--target x86_64-linux --target cortex-m0 --misra 2023";

/** The kinds of fault that `now` has more of, and by how many. */
function gained(now: readonly Finding[], before: readonly Finding[]) {
  const kindOf = ({ path, rule, fingerprint }: Finding) => `${path} ${rule} ${fingerprint.split("-")[0]}`;
  const earlier = groupBy(before, kindOf);
  const gains = [...groupBy(now, kindOf)].map(
    ([kind, all]) => [kind, all.length - (earlier.get(kind)?.length ?? 0)] as const,
  );
  return gains.filter(([, count]) => count > 0).sort();
}

function compare(base: Files, head: Files, more = {}) {
  return checkFiles(head, args, { since: { source: commitOf(base), formerPaths: new Map() }, ...more });
}

const base: Files = {
  "types.h": lines(
    "typedef unsigned sample_t;",
    "#define ADDRESS_TYPE unsigned long",
    "#define PORT ((volatile int *)0x40)",
    "static inline int *old_fault(void) { return 0; }",
    "void stamp(unsigned char *id);",
    "static inline void stamp_words(unsigned *words, unsigned char *bytes) { stamp((unsigned char *)words); }",
  ),
  "a.c": lines(
    '#include "types.h"',
    "static void *shared;",
    "static unsigned bits(void *p) { return *(unsigned *)p; }",
    "unsigned first(sample_t s) { return bits(&s); }",
    "ADDRESS_TYPE address(void *p) { return (ADDRESS_TYPE)p; }",
    "int port(void) { return *PORT; }",
    "int *twin(void) { return 0; }",
    "int *quiet(void) { return 0; } // castwise-ignore misra/11.9: agreed",
    "unsigned read_shared(void) { return *(unsigned *)shared; }",
    "void stamp(unsigned char *id) { *(unsigned *)id = 7; }",
    "#if 0",
    "int *dormant = 0;",
    "#endif",
    "int plain(void) { return 1; }",
  ),
};

const edited = (path: string, from: string, to: string): Files => ({ ...base, [path]: base[path]!.replace(from, to) });
const appended = (text: string): Files => ({ ...base, "a.c": `${base["a.c"]}${text}\n` });

describe("a comparison gains what two full checks differ by", () => {
  test.each([
    ["a second identical fault", appended("int *other(void) { return 0; }"), true],
    ["a typedef in a header", edited("types.h", "unsigned sample_t", "float sample_t"), true],
    ["a macro in a header", edited("types.h", "unsigned long", "unsigned short"), true],
    ["a flipped condition", edited("a.c", "#if 0", "#if 1"), true],
    ["a removed suppression", edited("a.c", "// castwise-ignore misra/11.9: agreed", ""), true],
    ["a new caller of an old helper", appended("unsigned second(float f) { return bits(&f); }"), true],
    ["a header's call that no longer aligns", edited("types.h", "(unsigned char *)words", "bytes"), true],
    ["a new store to a shared pointer", appended("float level;\nvoid share(void) { shared = &level; }"), true],
    ["a renamed function", edited("a.c", "twin", "sibling"), false],
    ["moved lines", edited("a.c", "static void", "\n\n  static void"), false],
  ])("%s", async (_, head, bringsFault) => {
    const expected = gained((await checkFiles(head, args)).findings, (await checkFiles(base, args)).findings);
    const { findings, before } = await compare(base, head);
    expect(gained(findings, before!.findings)).toEqual(expected);
    expect(expected.length > 0).toBe(bringsFault);
  });
});

test("only what a change can affect is visited", async () => {
  const { coverage, findings } = await compare(base, edited("a.c", "return 1", "return 2"), { files: ["a.c"] });
  expect(coverage.functions).toBe(1);
  expect(findings).toEqual([]);
});

test("the earlier version is visited only for faults whose code it has", async () => {
  const filesWith = (...body: string[]) => ({
    "a.c": lines("float level, gain;", "unsigned bits(void) {", ...body, "}"),
  });
  const old = "  return *(unsigned *)&level;";
  const rulesBefore = async (...body: string[]) => {
    const { findings, before } = await compare(filesWith(old), filesWith(...body));
    expect(findings.map(({ rule }) => rule)).toContain("aliasing/type-pun");
    return before!.findings.map(({ rule }) => rule);
  };
  expect(await rulesBefore("  return *(unsigned *)&gain;")).toEqual([]);
  expect(await rulesBefore("  gain = 1;", old)).toContain("aliasing/type-pun");
});

test("only new faults have their fixes verified", async () => {
  const head = edited("a.c", "int *twin(void) {", "int *twin(void) { int *unused = 0L;");
  const { findings } = await compare(base, head, { files: ["a.c"] });
  expect(findings.map(({ fix }) => fix !== undefined)).toEqual([true, false]);
});

test("a renamed file is compared with its former self", async () => {
  const { "a.c": text, ...headers } = base;
  const since = { source: commitOf(base), formerPaths: new Map([["b.c", "a.c"]]) };
  const { findings, before } = await checkFiles({ ...headers, "b.c": text! }, args, { since, files: ["b.c"] });
  expect(findings.length).toBeGreaterThan(0);
  expect(before!.findings.map(({ fingerprint }) => fingerprint)).toEqual(
    findings.map(({ fingerprint }) => fingerprint),
  );
});

test("an edit that alters no channel reaches no other file, though the targets then share the function otherwise", async () => {
  const filesWith = (padding: string) => ({
    "pick.c": lines(`void *pick(void *p) { ${padding} return p; }`, "int width = __SIZEOF_LONG__;"),
    "user.c": lines("void *pick(void *p);", "unsigned old(float f) { return *(unsigned *)pick(&f); }"),
  });
  const head = filesWith(`int n = 0; ${"n += 1; ".repeat(12)}`);
  expect((await checkFiles(head, args)).findings.map(({ path }) => path)).toContain("user.c");
  const { findings } = await compare(filesWith(""), head, { files: ["pick.c"], followsChannels: true });
  expect(findings).toEqual([]);
});

test("of an edited function's callers, those are visited whose arguments the analysis follows into it", async () => {
  const filesWith = (condition: string) => ({
    "a.c": lines(
      `static int peek(const void *p, int wide) { if (${condition}) return *(const int *)p; return 0; }`,
      `static void wait(int level) { while (level > ${condition.length}) level--; }`,
      "int hands(float f) { if (peek(&f, 0)) return 1; return 0; }",
      "unsigned tests(float f) { wait(9); return *(unsigned *)&f; }",
    ),
  });
  const { coverage, findings } = await compare(filesWith("wide"), filesWith("!wide"));
  expect(findings.filter(({ rule }) => rule === "aliasing/type-pun").map(({ line }) => line)).toEqual([1]);
  expect(coverage.functions).toBe(3);
});
