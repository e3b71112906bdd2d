import { expect, test } from "vitest";
import { configPath, padding, placesOf, truncation, useStandIn } from "./support.js";

const standIn = useStandIn();
const { reviewOf } = standIn;

const handleIs = (type: string) => `typedef ${type} handle;\n`;
const user = (header: string) => `#include "${header}"\nhandle f(void *p) { return (handle)p; }\n`;
const many = (count: number, file: (index: number) => [string, string]) =>
  Object.fromEntries(Array.from({ length: count }, (_, index) => file(index)));

test("a fault in a header is reported once, however many files include it", async () => {
  const base = { "inc/util.h": "int a;\n", ...many(5, (index) => [`src/${index}.c`, '#include "util.h"\n']) };
  const { pull, check } = await reviewOf(base, { "inc/util.h": `int a;\nstatic inline ${truncation("low")}` });
  expect(placesOf(pull.comments)).toEqual(["inc/util.h:2"]);
  expect(check.annotations).toHaveLength(1);
});

test("a header is checked with the types that its includer gives it, or alone if it has none", async () => {
  const inline = "static inline handle f(void *p) { return (handle)p; }\n";
  const base = { "a.c": `${handleIs("unsigned")}#include "needy.h"\n`, "needy.h": "" };
  const { found } = await reviewOf(base, { "needy.h": inline, "lone.h": handleIs("short") + inline });
  expect(found).toEqual(["lone.h:2", "needy.h:1"]);
});

test("a header that makes an untouched line wrong fails the check at that line", async () => {
  const base = {
    "inc/handle.h": handleIs("unsigned long"),
    "inc/all.h": '#include "handle.h"\n',
    "src/a.c": user("all.h"),
  };
  const { check } = await reviewOf(base, { "inc/handle.h": handleIs("unsigned") });
  expect(check.annotations).toMatchObject([{ path: "src/a.c", start_line: 2, title: "pointer/truncation" }]);
  expect(check.conclusion).toBe("failure");
});

test.each([
  [configPath, "force-include: board/handle.h"],
  ["Makefile", "CFLAGS = -include board/handle.h\nall: src/a.o\n"],
])("a header that %s forces in reaches the files that never name it", async (path, text) => {
  const base = {
    [path]: text,
    "board/handle.h": handleIs("unsigned long"),
    "src/a.c": "handle f(void *p) { return (handle)p; }\n",
  };
  const { found } = await reviewOf(base, { "board/handle.h": handleIs("unsigned") });
  expect(found).toEqual(["src/a.c:1"]);
});

test("the comment goes on a changed line that is part of the evidence", async () => {
  const source = `#include "id.h"\n${padding("a")}unsigned long f(void *p) { return ID(p); }\nunsigned long g(void *p) { return ID(p); }\n`;
  // The type is an argument of the macro that casts, so each use is a fault of its own.
  const header = (type: string) => `#define ID(p) AS(${type}, p)\n#define AS(type, p) ((type)(p))\n`;
  const base = { "id.h": header("unsigned long"), "a.c": source };
  const { pull, found } = await reviewOf(base, { "id.h": header("unsigned") });
  expect(found).toEqual(["a.c:10", "a.c:11"]);
  expect(placesOf(pull.comments)).toEqual(["id.h:1"]);
  expect(pull.comments[0]!.body).toMatch(/a\.c:10[^]*return ID\(p\)[^]*a\.c:11/);
});

test("including an old header does not bring in its old faults", async () => {
  const { found } = await reviewOf(
    { "util.h": `static inline ${truncation("low")}` },
    { "a.c": '#include "util.h"\n' },
  );
  expect(found).toEqual([]);
});

test("removing a header that hid another of its name reaches its includers", async () => {
  const base = {
    "src/handle.h": handleIs("unsigned long"),
    "inc/handle.h": handleIs("unsigned"),
    "src/a.c": user("handle.h"),
  };
  expect((await reviewOf(base, { "src/handle.h": null })).found).toEqual(["src/a.c:2"]);
});

test("an ignored header is not reported, but what it does to others is", async () => {
  const base = {
    [configPath]: "ignore: vendor\n",
    "vendor/handle.h": handleIs("unsigned long"),
    "a.c": user("handle.h"),
  };
  const { found } = await reviewOf(base, {
    "vendor/handle.h": `${handleIs("unsigned")}static ${truncation("theirs")}`,
  });
  expect(found).toEqual(["a.c:2"]);
});

test("files that include another header of the same name are not checked", async () => {
  const board = (name: string) => ({
    [`${name}/config.h`]: handleIs("unsigned long"),
    [`${name}/main.c`]: user("config.h"),
  });
  const { summary, found } = await reviewOf({ ...board("a"), ...board("b") }, { "a/config.h": handleIs("unsigned") });
  expect(found).toEqual(["a/main.c:2"]);
  expect(summary).toContain("and 1 other file");
});

test("past the limit on includers, those that use the changed name go first, and the summary says so", async () => {
  const base = {
    "handle.h": handleIs("unsigned long"),
    "z.c": user("handle.h"),
    ...many(9, (index) => [`${index}.c`, '#include "handle.h"\nunsigned n;\n']),
  };
  const { found, summary } = await reviewOf(
    base,
    { "handle.h": handleIs("unsigned") },
    { fanOutLimits: { includers: 3 } },
  );
  expect(found).toEqual(["z.c:2"]);
  expect(summary).toMatch(/limit on header fan-out was reached: of 10 other files .* only the 3/);
});

test("past the limit on the search, the nearest files are read, and the summary says so", async () => {
  const base = {
    "lib/handle.h": handleIs("unsigned long"),
    "lib/z.c": user("handle.h"),
    ...many(9, (index) => [`app/${index}.c`, `int n${index};\n`]),
  };
  const { found, summary } = await reviewOf(
    base,
    { "lib/handle.h": handleIs("unsigned") },
    { fanOutLimits: { searchedFiles: 2 } },
  );
  expect(found).toEqual(["lib/z.c:2"]);
  expect(summary).toContain("the 8 files furthest from it went unread");
});

test("20 files with 200 headers, five deep, are read in a few batches", async () => {
  const headers = many(200, (index) => [
    `inc/h${index}.h`,
    `${index + 40 < 200 ? `#include "h${index + 40}.h"\n` : ""}extern int h${index};\n`,
  ]);
  const source = (index: number) => `#include "h${index}.h"\n#include "h${index + 20}.h"\n`;
  const base = {
    [configPath]: "include: inc\n",
    ...headers,
    ...many(20, (index) => [`src/${index}.c`, source(index)]),
  };
  const pull = standIn.open(
    base,
    many(20, (index) => [`src/${index}.c`, source(index) + truncation(`f${index}`)]),
  );
  const earlier = standIn.github.requests.length;
  await standIn.review(pull);
  expect(pull.comments).toHaveLength(20);
  expect(standIn.github.requests.length - earlier).toBeLessThanOrEqual(24);
});
