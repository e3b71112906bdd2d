import { expect, test } from "vitest";
import { configPath, padding, placesOf, truncation, useStandIn } from "./support.js";

const standIn = useStandIn();
const { reviewOf } = standIn;
const old = truncation("old");

test("a new fault draws a comment, and an old one beside it none", async () => {
  const { pull, check } = await reviewOf({ "a.c": old }, { "a.c": old + truncation("fresh", "q") });
  expect(placesOf(pull.comments)).toEqual(["a.c:2"]);
  expect(check.annotations).toMatchObject([{ path: "a.c", start_line: 2, annotation_level: "failure" }]);
  expect(check.conclusion).toBe("failure");
});

test.each([
  ["moved down", { "a.c": padding("x") + padding("a") + old }],
  ["moved up", { "a.c": old + padding("a") }],
  ["laid out anew", { "a.c": `${padding("a")}unsigned old(void *p)\n{\n\treturn ( unsigned ) p;\n}\n` }],
  [
    "given comments and a line splice",
    { "a.c": `${padding("a")}unsigned old(void *p) { return (unsigned /* hash */) \\\n // low bits\n p; }\n` },
  ],
  ["in a renamed function", { "a.c": padding("a") + truncation("renamed") }],
  ["in a renamed file", { "a.c": null, "src/b.c": `${padding("a") + old}int more;\n` }],
  ["moved to another file", { "a.c": padding("a"), "b.c": old }],
  ["moved out of a deleted file", { "a.c": null, "b.c": padding("b") + padding("c") + old }],
  ["moved to a header", { "a.c": `#include "b.h"\n${padding("a")}`, "b.h": old }],
  ["saved with other line ends", { "a.c": (padding("a") + old).replaceAll("\n", "\r\n") }],
  ["saved as UTF-16", { "a.c": Buffer.from(`\ufeff${padding("a")}${old}`, "utf16le") }],
  ["deleted", { "a.c": null }],
])("an old fault that is %s is not new", async (_, changes) => {
  const { pull, check, found } = await reviewOf({ "a.c": padding("a") + old }, changes);
  expect(found).toEqual([]);
  expect(pull.reviews).toEqual([]);
  expect(check.conclusion).toBe("success");
});

test("an old fault that moves out of a header, or loses a comment within it, is not new", async () => {
  const commented = "unsigned old(void *p) { return (unsigned /* hash */)p; }\n";
  const base = { "a.c": `#include "b.h"\n${padding("a")}`, "b.h": old + padding("b"), "c.c": commented };
  const { found } = await reviewOf(base, { "a.c": base["a.c"] + old, "b.h": padding("b"), "c.c": old });
  expect(found).toEqual([]);
});

const sending = (...lines: string[]) =>
  `void put(unsigned);\nvoid f(void *p) {\n${lines.map((line) => `  ${line}\n`).join("")}}\n`;
const cast = "put((unsigned)p);";

test.each([
  ["above", [cast, "put(1);", "put(2);", cast], 3],
  ["below", ["put(1);", "put(2);", cast, "put(3);", cast], 7],
])("of two identical faults, the one pasted %s is the new one", async (_, lines, line) => {
  const { found } = await reviewOf({ "a.c": sending("put(1);", "put(2);", cast) }, { "a.c": sending(...lines) });
  expect(found).toEqual([`a.c:${line}`]);
});

test("a copy in another file is new while the original stays", async () => {
  expect((await reviewOf({ "a.c": old }, { "b.c": old })).found).toEqual(["b.c:1"]);
});

test("a fault is new when it spreads to another target", async () => {
  const source = (type: string) => `typedef ${type} handle;\nhandle f(void *p) { return (handle)p; }\n`;
  const base = { [configPath]: "targets: [x86_64-linux, x86_64-windows]\n", "a.c": source("unsigned long") };
  expect((await reviewOf(base, { "a.c": source("unsigned") })).found).toEqual(["a.c:2"]);
});

test("a fault is new when its suppression goes", async () => {
  const { found } = await reviewOf({ "a.c": `// castwise-ignore pointer/truncation: a hash\n${old}` }, { "a.c": old });
  expect(found).toEqual(["a.c:1"]);
});

test("what the base branch gained or mended since the fork is not the change's", async () => {
  const pull = standIn.open({ "a.c": old }, { "a.c": `${old}int more;\n` });
  pull.repository.commitToMain({ "a.c": "int mended;\n", "b.c": truncation("theirs") });
  expect((await standIn.review(pull)).found).toEqual([]);
});

test("a fork's pull request is reviewed", async () => {
  const { pull } = await standIn.review(standIn.open({}, { "a.c": old }, { fromFork: true }));
  expect(placesOf(pull.comments)).toEqual(["a.c:1"]);
});

test("with no patch the diff is computed, and the finding goes to the check run", async () => {
  const utf16 = (text: string) => Buffer.from(`\ufeff${text}`, "utf16le");
  const before = sending("put(1);", "put(2);", cast);
  const { pull, check } = await reviewOf(
    { "a.c": utf16(before) },
    { "a.c": utf16(sending(cast, "put(1);", "put(2);", cast)) },
  );
  expect(check.annotations).toMatchObject([{ start_line: 3 }]);
  expect(pull.comments).toEqual([]);
  expect(check.conclusion).toBe("failure");
});

test("a file past the 3,000 that GitHub lists is still checked", async () => {
  const notes = Object.fromEntries(Array.from({ length: 3000 }, (_, index) => [`docs/${index}.txt`, `${index}\n`]));
  const { check } = await reviewOf({ "z.c": old }, { ...notes, "z.c": old + truncation("fresh", "q") });
  expect(check.annotations).toMatchObject([{ path: "z.c", start_line: 2 }]);
});

test("a symlink to a changed file does not double its finding", async () => {
  const { found } = await reviewOf({ "a.c": "int a;\n", "link.c": { symlink: "a.c" } }, { "a.c": old });
  expect(found).toEqual(["a.c:1"]);
});
