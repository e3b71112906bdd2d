import { expect, test } from "vitest";
import type { Changes } from "../support/github/git.js";
import type { PullRequest } from "../support/github/repository.js";
import { configPath, padding, placesOf, truncation, useStandIn } from "./support.js";

const standIn = useStandIn();
const { reviewOf } = standIn;
const [first, second] = [truncation("f"), truncation("g", "q")];

function push(pull: PullRequest, changes: Changes, contents?: "write") {
  pull.push(changes);
  return standIn.review(pull, {}, contents);
}

test("a finding that stays is not posted again, though it moves and its file is renamed", async () => {
  const { pull } = await reviewOf({}, { "a.c": first });
  const { body } = pull.comments[0]!;
  await standIn.review(pull);
  await push(pull, { "a.c": `${padding("a")}  ${first}` });
  const { check } = await push(pull, { "a.c": null, "b.c": padding("a") + first });
  expect(pull.reviews).toHaveLength(1);
  expect(pull.comments).toMatchObject([{ body }]);
  expect(check).toMatchObject({ conclusion: "failure", annotations: [{ path: "b.c", start_line: 9 }] });
});

test("a push's review has only what that push adds, an identical fault included", async () => {
  const { pull } = await reviewOf({}, { "a.c": first });
  await push(pull, { "a.c": first + second + truncation("twin") });
  expect(placesOf(pull.comments)).toEqual(["a.c:1", "a.c:2", "a.c:3"]);
  expect(pull.reviews[1]!.body).toContain("1 earlier finding still stands");
});

test("a mended finding's comment says so once, loses its suggestion, and keeps its answers", async () => {
  const { pull } = await reviewOf({}, { "a.c": `#include <stdint.h>\n${first}` });
  const ours = pull.comments[0]!;
  expect(ours.body).toContain("```suggestion");
  pull.comment("author", { body: "Thanks.", path: "a.c", line: 2, in_reply_to_id: ours.id });
  const { check } = await push(pull, { "a.c": "int mended;\n" });
  expect(ours.body).toMatch(
    new RegExp(`^✅ \\*\\*Fixed\\*\\* as of ${pull.head.sha.slice(0, 7)}[^]*pointer/truncation`),
  );
  expect(ours.body).not.toContain("```suggestion");
  expect(pull.comments).toHaveLength(2);
  expect(pull.resolvedThreads.size).toBe(0);
  expect(check.conclusion).toBe("success");
  expect((await push(pull, { "a.c": "int still_mended;\n" })).plan.edits).toEqual([]);
});

test("the thread is resolved where the token may", async () => {
  const { pull } = await reviewOf({}, { "a.c": first + second });
  await push(pull, { "a.c": second }, "write");
  expect([...pull.resolvedThreads]).toEqual([pull.comments[0]!.id]);
});

test("a finding that is silenced is not called fixed", async () => {
  const { pull } = await reviewOf({}, { "a.c": first });
  await push(pull, { "a.c": `// castwise-ignore pointer/truncation: a hash\n${first}` });
  expect(pull.comments[0]!.body).toContain("**Silenced**");
});

test("a comment stays open while one of its findings stands", async () => {
  const { pull } = await reviewOf({}, { "a.c": first.trimEnd() + second });
  const { plan } = await push(pull, { "a.c": second }, "write");
  expect(plan.edits).toMatchObject([{ resolvesThread: false, body: expect.stringContaining("still holds") }]);
  expect(pull.reviews).toHaveLength(1);
});

test("a fault that comes back is posted anew, once", async () => {
  const { pull } = await reviewOf({}, { "a.c": first });
  await push(pull, { "a.c": "int mended;\n" });
  await push(pull, { "a.c": first });
  await push(pull, { "a.c": `${first}int more;\n` });
  expect(pull.comments.map(({ body }) => body.startsWith("✅"))).toEqual([true, false]);
});

test("neither a deleted comment nor a finding past the limit is posted later", async () => {
  const { pull } = await reviewOf({ [configPath]: "review: { max-comments: 1 }\n" }, { "a.c": first + second });
  pull.comments.length = 0;
  await push(pull, { "a.c": `${first + second}int more;\n` });
  expect(pull.reviews).toHaveLength(1);
});

test("a finding in a file that can no longer be checked is not called fixed", async () => {
  const { pull } = await reviewOf({}, { "a.c": first });
  expect((await push(pull, { "a.c": `#include "a.c"\n${first}` })).plan.edits).toEqual([]);
});

test("a marker in somebody else's comment counts for nothing", async () => {
  const { body } = (await reviewOf({}, { "a.c": first })).pull.comments[0]!;
  const pull = standIn.open({}, { "a.c": first });
  pull.comment("visitor", { body, path: "a.c", line: 1 });
  await standIn.review(pull);
  expect(pull.reviews).toHaveLength(1);
  await push(pull, { "a.c": "int mended;\n" });
  expect(pull.comments[0]!.body).toBe(body);
});

test("a marker is read after GitHub changes its line ends, and one of a later version is left alone", async () => {
  const { pull } = await reviewOf({}, { "a.c": first + second });
  pull.comments[0]!.body = `${pull.comments[0]!.body.replaceAll("\n", "\r\n")}\r\n`;
  pull.comments[1]!.body = pull.comments[1]!.body.replace("castwise:v1", "castwise:v2");
  const { plan } = await push(pull, { "a.c": "int mended;\n" });
  expect(plan.edits.map(({ id }) => id)).toEqual([pull.comments[0]!.id]);
});

const reader = "static inline unsigned rd(const void *p) { return *(const unsigned *)p; }\n";
const callers = (...names: string[]) => names.map((name) => `unsigned ${name}(float f) { return rd(&f); }\n`).join("");

test("a further caller of a helper that has its comment gets one of its own, once", async () => {
  const { pull } = await reviewOf({}, { "a.c": reader + callers("a") });
  await push(pull, { "a.c": reader + callers("a", "b") });
  const { plan } = await push(pull, { "a.c": `${reader + callers("a", "b")}int more;\n` });
  expect(placesOf(pull.comments)).toEqual(["a.c:1", "a.c:3"]);
  expect(plan.edits).toEqual([]);
});

test("a caller's comment is closed when that caller goes, and the other's stays", async () => {
  const including = '#include "rd.h"\n';
  const { pull } = await reviewOf({ "rd.h": reader }, { "a.c": including + callers("a") });
  await push(pull, { "b.c": including + callers("b") });
  await push(pull, { "a.c": null });
  expect(pull.comments.map(({ path, body }) => [path, body.includes("**Fixed**")])).toEqual([
    ["a.c", true],
    ["b.c", false],
  ]);
});

test("callers that come in one push share one comment", async () => {
  const { pull } = await reviewOf({ "a.c": reader }, { "a.c": reader + callers("a", "b", "c") });
  await push(pull, { "a.c": `${reader + callers("a", "b", "c")}int more;\n` });
  expect(placesOf(pull.comments)).toEqual(["a.c:2"]);
});

test("like faults of one expression draw one comment, and one that a push adds draws another", async () => {
  const flags = (...bits: number[]) => `const long flags[] = {\n${bits.map((bit) => `  1 << ${bit},\n`).join("")}};\n`;
  const { pull, plan } = await reviewOf({ [configPath]: "targets: [avr]\n" }, { "a.c": flags(16, 17) });
  expect(plan.findings).toHaveLength(1);
  // Its suggestion mends both lines.
  expect(pull.comments).toMatchObject([{ start_line: 2, line: 3 }]);
  await push(pull, { "a.c": `${flags(16, 17)}int other;\n` });
  await push(pull, { "a.c": flags(16, 17, 18) });
  expect(placesOf(pull.comments)).toEqual(["a.c:3", "a.c:4"]);
  expect(pull.comments[1]!.body).toContain("1 << 18");
});

test("a like fault that is added beside an old one is new", async () => {
  const base = { [configPath]: "targets: [avr]\n", "a.c": "const long flags[] = {\n  1 << 16,\n};\n" };
  const { pull } = await reviewOf(base, { "a.c": "const long flags[] = {\n  1 << 16,\n  1 << 17,\n};\n" });
  expect(placesOf(pull.comments)).toEqual(["a.c:3"]);
});
