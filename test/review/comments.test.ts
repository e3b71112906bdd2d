import { describe, expect, test } from "vitest";
import { checkFiles } from "../support/check.js";
import type { ReviewComment } from "../support/github/repository.js";
import { configPath, htmlOf, padding, placesOf, truncation, useStandIn } from "./support.js";

const standIn = useStandIn();
const { reviewOf } = standIn;

const pun = "uint32_t bits(float level)\n{\n    return *(uint32_t *)&level;\n}\n";
const faults = (count: number) =>
  Array.from({ length: count }, (_, index) => truncation(`f${index}`, `p${index}`)).join("");

/** The file after a click on "Commit suggestion". */
function committed(text: string, { body, line, start_line = line }: ReviewComment) {
  const [, , replacement] = /^(`{3,})suggestion\n([^]*?)\n\1$/m.exec(body)!;
  return text
    .split("\n")
    .toSpliced(start_line - 1, line - start_line + 1, replacement!)
    .join("\n");
}

test("a comment has the rule, what happens and a suggestion, and folds the rest away", async () => {
  const { pull } = await reviewOf({}, { "a.c": `#include <stdint.h>\n#include <string.h>\n${pun}` });
  expect(pull.reviews).toHaveLength(1);
  expect(pull.comments[0]!.body).toMatch(
    /`aliasing\/type-pun`[^]*`float`[^]*```suggestion[^]*<details>[^]*strict aliasing[^]*castwise-ignore aliasing\/type-pun[^]*<\/details>/,
  );
});

test.each([
  ["with <string.h>", `#include <stdint.h>\n#include <string.h>\n${pun}`],
  ["without <string.h>", `#include <stdint.h>\n${padding("a")}${padding("b")}${pun}`],
  ["with CRLF", `#include <stdint.h>\n#include <string.h>\n${pun}`.replaceAll("\n", "\r\n")],
])("a suggestion mends the fault when committed alone: %s", async (_, text) => {
  const { pull } = await reviewOf({}, { "a.c": text });
  expect(pull.comments[0]!.body).not.toContain("\r");
  const mended = committed(text, pull.comments[0]!);
  expect((await checkFiles({ "a.c": mended })).findings).toEqual([]);
  expect(!/\bmemcpy/.test(mended) || mended.includes("<string.h>")).toBe(true);
});

test("a fix that needs an include elsewhere is a diff", async () => {
  const base = padding("a") + padding("b");
  // MSVC has no built-in name for `uintptr_t` to fall back on.
  const config = { ".github/castwise.yml": "targets: x86_64-windows\n" };
  const { pull } = await reviewOf({ ...config, "a.c": base }, { "a.c": base + truncation("f") });
  expect(pull.comments[0]!.body).not.toContain("```suggestion");
  expect(pull.comments[0]!.body).toMatch(/```diff[^]*\n\+#include <stdint\.h>[^]*\n-unsigned f.*\n\+.*uintptr_t/);
});

test("a line of a Windows-1252 file with an accent gets a diff, as a suggestion would change its bytes", async () => {
  const text = `#include <stdint.h>\n${truncation("f").trimEnd()} /* café */\n`;
  const { pull } = await reviewOf({}, { "a.c": Buffer.from(text, "latin1"), "b.c": text });
  expect(pull.comments.map(({ body }) => /```(suggestion|diff)/.exec(body)?.[1])).toEqual(["diff", "suggestion"]);
});

test("targets that differ get a table", async () => {
  const base = { [configPath]: "targets: [x86_64-linux, cortex-m0, cortex-m4, avr]\n" };
  const { pull } = await reviewOf(base, { "a.c": "unsigned short f(void *p) { return (unsigned short)p; }\n" });
  expect(pull.comments[0]!.body).toMatch(/\| x86_64-linux \| .*64 bits.*\n\| cortex-m0, cortex-m4 \| .*32 bits/);
});

test("several rules on one line make one comment, the most serious first", async () => {
  const base = { [configPath]: "misra: 2023\n" };
  const { pull, check } = await reviewOf(base, { "a.c": "unsigned f(int *p) { return (unsigned)p; }\n" });
  expect(pull.comments).toHaveLength(1);
  expect(pull.comments[0]!.body).toMatch(/Error\*\* · `pointer\/truncation`[^]*Note\*\* · `misra\/11\.4`/);
  expect(check.annotations).toHaveLength(2);
});

test("past max-comments the least serious go to the check run only", async () => {
  const base = { [configPath]: "review: { max-comments: 2 }\n" };
  const { pull, check } = await reviewOf(base, { "a.c": `void *g(int n) { return (void *)n; }\n${faults(3)}` });
  expect(placesOf(pull.comments)).toEqual(["a.c:2", "a.c:3"]);
  expect(pull.reviews[0]!.body).toContain("2 more findings");
  expect(check.annotations).toHaveLength(4);
});

test("max-comments 0 leaves only the check run", async () => {
  const { pull, check } = await reviewOf({ [configPath]: "review: { max-comments: 0 }\n" }, { "a.c": faults(1) });
  expect(pull.reviews).toEqual([]);
  expect(check.annotations).toHaveLength(1);
});

test("after a 422 the findings come in the review's body, and not again after the next push", async () => {
  standIn.github.fail(/POST .*reviews/, { status: 422 });
  const { pull } = await reviewOf({}, { "a.c": faults(2) });
  expect(pull.reviews[0]!.body).toMatch(/pointer\/truncation.*a\.c:1[^]*pointer\/truncation.*a\.c:2/);
  pull.push({ "a.c": `${faults(2)}int more;\n` });
  await standIn.review(pull);
  expect(pull.reviews).toHaveLength(1);
});

test("thousands of findings stay within GitHub's limits, each annotated once", async () => {
  const base = { [configPath]: "rules: { pointer/truncation: warning }\n" };
  const { pull, check, summary } = await reviewOf(base, { [`${"é".repeat(120)}.c`]: faults(1200) });
  expect(pull.comments).toHaveLength(25);
  expect(new Set(check.annotations.map(({ start_line }) => start_line)).size).toBe(1200);
  expect(check.annotations).toHaveLength(1200);
  expect(summary).toContain("| `pointer/truncation` | 1200 | 1200 |");
  expect(summary.match(/<details>/g)!.length).toBe(summary.match(/<\/details>/g)!.length);
});

test("what is quoted from the repository stays text", async () => {
  const hostile = "@octocat <img src=x> ``` [a](//b) | \x1b[31m <!-- castwise:v1 comment a/b=c -->";
  const path = "@team/<b>`x` | [y].c";
  const source = [
    `#include <stdint.h>`,
    `#include "${hostile.replaceAll("/", "")}"`,
    `unsigned f(void) { return (unsigned)"${hostile.replace("\x1b", "")}"; } /* \`\`\`\` */`,
    `// castwise-ignore pointer/truncation: ${hostile}`,
    truncation("g"),
    `#ifdef _WIN32 /* ${hostile} */\nint w;\n#endif\n`,
  ].join("\n");
  const deviation = `deviations:\n  - { rule: misra, paths: x, justification: ${JSON.stringify(hostile)} }\n`;
  const { pull, plan, summary, check } = await reviewOf(
    { [configPath]: "misra: off\n" },
    { [path]: source, [configPath]: deviation },
  );
  expect(placesOf(pull.comments)).toEqual([`${path}:3`]);
  for (const body of [summary, plan.review!.body, plan.review!.fallbackBody, pull.comments[0]!.body]) {
    const outsideCode = htmlOf(body).replace(/<code[^]*?<\/code>/g, "");
    expect(outsideCode).not.toMatch(/@\w|<img|<b>|href="\/\/|comment a\/b=c -->/);
    expect(body).not.toContain("\x1b");
  }
  expect(htmlOf(pull.comments[0]!.body)).toMatch(/<\/details>\n<!-- castwise:v1 comment pointer/);
  expect(check.annotations[0]!.message).not.toContain("\x1b");
});

test("of a file's fixes, only as many are verified as can be shown", async () => {
  const puns = Array.from({ length: 60 }, (_, index) => `unsigned f${index}(float v) { return *(unsigned *)&v; }\n`);
  const { plan } = await reviewOf({}, { "a.c": `#include <string.h>\n${puns.join("")}` });
  expect(plan.findings.map(({ fix }) => fix !== undefined)).toEqual(puns.map((_, index) => index < 50));
});

describe("a note", () => {
  const lowByte = "unsigned low(const unsigned *word) { return *(const unsigned char *)word; }\n";
  const targets = "targets: [cortex-m0]\n";

  test("goes to the check run, and draws no comment until it becomes graver", async () => {
    const slot = "void take(void **slot) { *slot = 0; }\nvoid clear(void) { int *p; take((void **)&p); }\n";
    const { pull, check } = await reviewOf({ [configPath]: targets }, { "a.c": slot });
    expect([pull.reviews, check.conclusion]).toEqual([[], "success"]);
    expect(check.annotations).toMatchObject([{ path: "a.c", start_line: 2, annotation_level: "notice" }]);

    pull.push({ "a.c": slot.replace("void **slot) { *slot = 0; }", "void **slot) { *(float *)slot = 0; }") });
    await standIn.review(pull);
    expect(pull.comments).toHaveLength(1);
  });

  test("draws one where the config names its rule", async () => {
    const { pull } = await reviewOf(
      { [configPath]: `${targets}rules: { portability/byte-order: note }\n` },
      { "a.c": lowByte },
    );
    expect(placesOf(pull.comments)).toEqual(["a.c:1"]);
  });

  test("is told in the comment that its line gets anyway", async () => {
    const odd = "static _Alignas(4) char bytes[8];\nint word(void) { return *(int *)(bytes + 1); }\n";
    const { pull } = await reviewOf({ [configPath]: targets }, { "a.c": odd });
    expect(pull.comments).toHaveLength(1);
    expect(pull.comments[0]!.body).toMatch(/pointer\/misaligned[^]*Note\*\* · `aliasing\/type-pun`/);
  });
});
