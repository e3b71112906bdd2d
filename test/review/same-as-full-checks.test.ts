// A review visits only what a change can affect. These tests hold it to what two whole checks would say.
import fc from "fast-check";
import { expect, test } from "vitest";
import { newAmong } from "../../src/check/changes/novelty.js";
import type { Finding, Place } from "../../src/check/findings/finding.js";
import { mergeOccurrences } from "../../src/check/findings/occurrences.js";
import type { Settings } from "../../src/config/settings.js";
import { languageOfPath } from "../../src/files/language.js";
import { Change } from "../../src/review/change.js";
import { Commit } from "../../src/review/commit.js";
import { examine } from "../../src/review/examine.js";
import { occurrencesIn } from "../../src/review/match/checks.js";
import type { ComparableResult } from "../../src/run/check-run.js";
import { FileDiff } from "../../src/review/file-diff.js";
import { SourceFile } from "../../src/files/source-file.js";
import { checkFiles } from "../support/check.js";
import { Git } from "../support/github/git.js";
import { randomChange, randomChangeAcrossFiles, randomMissingStep } from "./random-changes.js";
import { analyser, configPath, inputOf, useStandIn } from "./support.js";

const { reviewOf } = useStandIn();

/** Each line of each file, with the forms that it can take. Most faults need two lines, often in two files, to agree. */
const project: Record<string, string[][]> = {
  [configPath]: [["targets: [x86_64-linux, cortex-m0, avr]\nmisra: 2023\nrules: { abi: off }"]],
  "inc/types.h": [
    ["#pragma once\n#include <stdint.h>"],
    ["typedef uintptr_t handle;", "typedef uint32_t handle;", "typedef uint16_t handle;"],
    ["typedef uint32_t sample;", "typedef float sample;"],
    ["#define SHIFT 3", "#define SHIFT 20"],
    ["#define FAST 1", "#define FAST 0"],
    ["enum mode { OFF, ON };", "enum mode { OFF, ON, ALL = 2000 };"],
  ],
  "inc/util.h": [
    ['#pragma once\n#include "types.h"'],
    [
      "static inline uint32_t load(const void *p) { return *(const uint32_t *)p; }",
      "static inline uint32_t load(const void *p) { return *(const uint8_t *)p; }",
    ],
    ["", "static inline handle id_of(char *name) { return (handle)name; }"],
    ["void take(void *p);", "void take(uint32_t *p);", "void take(long p);"],
  ],
  "src/a.c": [
    ['#include "util.h"'],
    ["", "// castwise-ignore pointer/truncation: only a hash"],
    ["handle a1(int *p) { return (handle)p; }"],
    ["", "uint32_t a2(sample s) { return load(&s); }"],
    ["long a3(void) { return 1 << SHIFT; }", "long a3(void) { return 1L << SHIFT; }"],
    ["#if FAST\nuint32_t a4(sample s) { return *(uint32_t *)&s; }\n#endif"],
  ],
  "src/b.c": [
    ['#include "types.h"', '#include "util.h"'],
    ["static uint16_t level;", "static float level;", "static uint32_t level;"],
    ["void b1(void) { take(&level); }"],
    ["void b2(enum mode *m) { *m = (enum mode)1234; }", ""],
    ["void b3(handle *out, int *p) {\n  out[0] = (handle)p;"],
    ["", "  out[0] = (handle)p;"],
    ["}"],
  ],
};

const slots = Object.values(project).flat();

function filesOf(choices: readonly number[]) {
  let slot = 0;
  const text = (lines: string[][]) => `${lines.map((forms) => forms[choices[slot++]! % forms.length]).join("\n")}\n`;
  return Object.fromEntries(Object.entries(project).map(([path, lines]) => [path, text(lines)]));
}

const faultOf = ({ path, rule, fingerprint }: Finding) => `${path} ${rule} ${fingerprint}`;

test("a review's findings are those of a full check of the head, less those of the base", async () => {
  const choices = fc.array(fc.nat(5), { minLength: slots.length, maxLength: slots.length });
  const edits = fc.uniqueArray(fc.nat(slots.length - 1), { minLength: 1, maxLength: 5 });
  let newFindings = 0;
  const property = fc.asyncProperty(choices, edits, async (before, edited) => {
    const base = filesOf(before);
    const head = filesOf(before.map((choice, slot) => choice + Number(edited.includes(slot))));
    const old = new Map((await checkFiles(base)).findings.map((finding) => [faultOf(finding), finding]));
    const expected = (await checkFiles(head)).findings.filter((finding) => {
      const known = old.get(faultOf(finding));
      return (
        !known ||
        finding.targets.some((target) => !known.targets.includes(target)) ||
        (finding.level === "error" && known.level !== "error")
      );
    });
    const { plan } = await reviewOf(base, head);
    const summarise = (finding: Finding) => `${faultOf(finding)} ${finding.line} ${finding.targets.join()}`;
    expect(plan.findings.map(summarise).sort()).toEqual(expected.map(summarise).sort());
    newFindings += expected.length;
  });
  await fc.assert(property, { seed: 5, numRuns: 60 });
  expect(newFindings).toBeGreaterThan(20);
});

// For a longer search: CASTWISE_FUZZ_SECONDS=600 CASTWISE_FUZZ_SEED=7 npx vitest run same-as-full-checks
const seconds = Number(process.env.CASTWISE_FUZZ_SECONDS ?? 0);
const seed = Number(process.env.CASTWISE_FUZZ_SEED ?? 1);

/** What stands in a check of every file, as `castwise check` lists them. */
async function fullCheck(commit: Commit, settings: Settings) {
  const files = [...commit.entries].flatMap(([path, { link }]) =>
    languageOfPath(path) && !link?.isToFolder ? path : [],
  );
  const source = { kind: "commit", commit } as const;
  const result: ComparableResult = await analyser.check({ source, files, settings, fixes: false, useCache: false });
  return occurrencesIn(result, commit).filter(({ suppressedBy }) => !suppressedBy);
}

/** Gives the number of new findings. */
async function holdToFullChecks(changeSeed: number, generate: typeof randomChange) {
  const { base, changes, kinds } = generate(changeSeed);
  const input = await inputOf(base, changes);
  const { findings, config } = await examine(input, { analyser });
  // A full check assumes no macro, and so has nothing to say of the lines that need one.
  const reviewed = findings.filter(({ message }) => !message.includes("This assumes that"));

  const change = await Change.load(new Commit(input.base), new Commit(input.head), input.changes);
  await change.admit(() => true);
  const before = await fullCheck(change.base, config.settings);
  const now = await fullCheck(change.head, config.settings);
  const placeOf = ({ path, line, column }: Place) => `${path}:${line}:${column}`;
  const expected = newAmong(now, { base: before, head: [] }, change).map(({ rule, cause, toldAt, use }) => {
    const from = use?.place ?? (toldAt && cause);
    return `${rule} ${placeOf(toldAt ?? cause)}${from ? ` from ${placeOf(from)}` : ""}`;
  });
  const actual = reviewed.flatMap((finding) => {
    const own = `${finding.rule} ${placeOf(finding)}`;
    const uses = finding.related.filter(({ role }) => role === "new-use").map((use) => `${own} from ${placeOf(use)}`);
    return uses.length === 0 || expected.includes(own) ? [own, ...uses] : uses;
  });
  const context = `change ${changeSeed}: ${kinds.join(", ")}`;
  expect([...new Set(actual)].sort(), context).toEqual([...new Set(expected)].sort());

  // However occurrences are paired, a rule that has more of them on a target has a new one.
  const count = (all: typeof now, rule: string, target: string) =>
    mergeOccurrences(all).filter((each) => each.rule === rule && each.targets.includes(target)).length;
  for (const { rule, targets } of now)
    if (targets.some((target) => count(now, rule, target) > count(before, rule, target)))
      expect(
        reviewed.map((finding) => finding.rule),
        context,
      ).toContain(rule);
  return reviewed.length;
}

test.each([
  ["files are added, moved, deleted, linked and included", randomChange],
  ["faults cross files", randomChangeAcrossFiles],
  ["the last step of a long route is added", randomMissingStep],
])(
  "so they are where %s",
  async (_, generate) => {
    const end = Date.now() + seconds * 1000;
    let [changes, faulty] = [0, 0];
    for (; changes < 80 || Date.now() < end; changes++)
      faulty += Number((await holdToFullChecks(seed * 1_000_000 + changes, generate)) > 0);
    if (seconds > 0) console.log(`Seed ${seed}: ${changes} changes, ${faulty} of them with new findings.`);
    expect(faulty).toBeGreaterThan(changes / 5);
  },
  (seconds + 180) * 1000,
);

test("a changed header that loses its last includer is judged alone", () => holdToFullChecks(7_000_985, randomChange));
test("a faulty helper that moves into its caller's file stays old", () =>
  holdToFullChecks(7_000_186, randomChangeAcrossFiles));
test("a first use of a getter's result reaches the cast of what the getter holds", () =>
  holdToFullChecks(1_000_198, randomMissingStep));
test("declarations that only change places are visited", () => holdToFullChecks(8_000_517, randomChange));
test("the last unit hears of a deleted caller", () => holdToFullChecks(7_000_659, randomChangeAcrossFiles));
test("a source behind a link to its folder is no further unit", () => holdToFullChecks(7_002_614, randomChange));
test("a header that is also read through a link keeps the new uses of both paths", () =>
  holdToFullChecks(7_009_388, randomChange));
test("a header loses its last includer while another file gets other targets", () =>
  holdToFullChecks(8_002_343, randomChange));
test("an old call stays old where it also reaches a twin of its helper", () =>
  holdToFullChecks(8_004_862, randomChange));
test.each([392, 519])("a callback hears of a new context (%i)", (seed) => holdToFullChecks(seed, randomMissingStep));
test("a fault that is mended in place excuses no new twin", async () =>
  expect(await holdToFullChecks(7_001_041, randomChangeAcrossFiles)).toBe(1));

test("an overload that moves above a call becomes its callee", async () => {
  const [loose, exact, call] = [
    "static int get(const char *p) { return *p; }\n",
    "static int get(char *p) { return *(int *)(p + 1); }\n",
    "int read() { alignas(4) static char b[8]; return get(b); }\n",
  ];
  const filesWith = (text: string) => ({ [configPath]: "targets: [cortex-m0]\n", "a.cpp": text });
  const { plan } = await reviewOf(filesWith(loose + call + exact), filesWith(loose + exact + call));
  expect(plan.findings.map(({ rule, level }) => `${rule} ${level}`)).toContain("pointer/misaligned error");
});

test("a patch and a computed diff both lead each untouched line back to its place in the base", () => {
  const text = fc
    .array(fc.constantFrom("a", "b", "c", "", "-- d", "@@ e", "\\ f"), { maxLength: 25 })
    .map((lines) => lines.join("\n"));
  const property = fc.property(text, text, (before, after) => {
    const git = new Git();
    const base = git.commit(undefined, { "a.c": before });
    const patch = git.changedFiles(base, git.commit(base, { "a.c": after }), Infinity)[0]?.patch;
    const diffs = [
      FileDiff.between(before, after),
      ...(patch ? [FileDiff.ofPatch(patch, new SourceFile("a.c", after))!] : []),
    ];
    const [baseLines, headLines] = [before, after].map((each) =>
      each === "" ? [] : each.replace(/\n$/, "").split("\n"),
    );
    for (const diff of diffs) {
      const kept = headLines!.filter((_, index) => !diff.isAdded(index + 1));
      expect(kept).toEqual(baseLines!.filter((_, index) => !diff.removed.has(index + 1)));
      headLines!.forEach(
        (line, index) => diff.isAdded(index + 1) || expect(baseLines![diff.baseLineOf(index + 1)! - 1]).toBe(line),
      );
    }
  });
  fc.assert(property, { seed: 5, numRuns: 500 });
});

test("a patch of another head is not believed", () => {
  expect(FileDiff.ofPatch("@@ -1 +1 @@\n-int a;\n+int b;", new SourceFile("a.c", "int c;\n"))).toBeUndefined();
});

test("a changed `constexpr` body reaches the code that uses a constant made from it", async () => {
  const filesWith = (result: string) => ({
    [configPath]: "targets: [avr]\n",
    "pins.h": `constexpr int pin(int port) { return ${result}; }\nenum { led = pin(3) };\n`,
    "main.cpp": '#include "pins.h"\nlong mask() { return 1 << led; }\n',
  });
  const { plan } = await reviewOf(filesWith("port"), filesWith("port * 8"));
  expect(plan.findings.map(({ path, rule }) => `${path} ${rule}`)).toEqual(["main.cpp portability/shift-width"]);
});
