// Ways in which a change brings a fault into code that it does not touch.
import { expect, test } from "vitest";
import type { Changes } from "../support/github/git.js";
import { configPath, padding, placesOf, truncation, useStandIn } from "./support.js";

const standIn = useStandIn();
const { reviewOf } = standIn;

const [integerT, floatT] = ["typedef unsigned T;\n", "typedef float T;\n"];
const punOfT = "unsigned bits(T v) { return *(unsigned *)&v; }\n";
const generic = "static inline unsigned NAME(T v) { return *(unsigned *)&v; }\n";
const instance = (name: string, type: string) => `#define NAME ${name}\n#define T ${type}\n#include "g.h"\n`;
const inline = `static inline ${truncation("low")}`;
const twoTargets = {
  [configPath]:
    "targets:\n  - { name: cortex-m0, paths: [fw, common] }\n  - { name: x86_64-linux, paths: [host, common] }\n",
};
const behind = (directives: string): [Changes, Changes, string] => [
  { "boards/one.h": integerT, "a.c": `${directives.replaceAll("; ", "\n")}\n${punOfT}` },
  { "boards/one.h": floatT },
  `a.c:${directives.split("; ").length + 1}`,
];
const farEnum = "enum e { A, B };\nstatic inline enum e far(void) { return (enum e)77; }\n";

test.each<[string, Changes, Changes, string]>([
  [
    "a generic header with another type",
    { "g.h": generic, "a.c": instance("a", "unsigned") },
    { "b.c": instance("b", "float") },
    "g.h:1",
  ],
  [
    "a second faulty instance of a generic header",
    { "g.h": generic, "a.c": instance("a", "float") },
    { "b.c": instance("b", "float") },
    "g.h:1",
  ],
  [
    "a new reader of an X-macro table",
    { "t.def": "X(*(unsigned *)&v)\n" },
    { "a.c": '#define X(row) unsigned bits(float v) { return row; }\n#include "t.def"\n' },
    "t.def:1",
  ],
  [
    "an old assertion about a new type",
    { "fits.h": '_Static_assert(sizeof(T) == 4, "");\n', "a.c": `${integerT}#include "fits.h"\n` },
    { "b.c": 'typedef long T;\n#include "fits.h"\n' },
    "fits.h:1",
  ],
  [
    "a C header that C++ includes",
    { "e.h": farEnum, "a.c": '#include "e.h"\n' },
    { "b.cpp": '#include "e.h"\n' },
    "e.h:2",
  ],
  ["a C file that becomes C++", { "a.c": farEnum }, { "a.c": null, "a.cpp": farEnum }, "a.cpp:2"],
  ["a lone header that comes to lie among C++", { "lib/e.h": farEnum }, { "lib/b.cpp": "int b;\n" }, "lib/e.h:2"],
  [
    "a header that another target includes",
    { ...twoTargets, "common/u.h": inline, "fw/a.c": '#include "u.h"\n' },
    { "host/b.c": '#include "u.h"\n' },
    "common/u.h:1",
  ],
  [
    "a header that loses its last includer",
    { ...twoTargets, "common/u.h": inline, "fw/a.c": '#include "u.h"\n' },
    { "fw/a.c": null },
    "common/u.h:1",
  ],
  [
    "a header whose last includer becomes a symlink",
    { ...twoTargets, "common/u.h": inline, "fw/a.c": '#include "u.h"\n', "fw/b.c": "int b;\n" },
    { "fw/a.c": { symlink: "b.c" } },
    "common/u.h:1",
  ],
  [
    "an `#if` that goes and leaves the tokens as they were",
    { "a.c": '#define LEVEL 1\n#ifndef WIDE\n_Static_assert(LEVEL == 2, "");\n#endif\n' },
    { "a.c": '#define LEVEL 1\n_Static_assert(LEVEL == 2, "");\n' },
    "a.c:2",
  ],
  [
    "an instance in place of one that another file keeps",
    { "g.h": generic, "a.h": instance("a", "float"), "a.c": '#include "a.h"\n', "b.c": '#include "a.h"\n' },
    { "b.c": instance("b", "float") },
    "g.h:1",
  ],
  [
    "a file that moves to another target",
    { ...twoTargets, "fw/a.c": inline },
    { "fw/a.c": null, "common/a.c": inline },
    "common/a.c:1",
  ],
  [
    "a file that leaves an ignored folder",
    { [configPath]: "ignore: vendor\n", "vendor/a.c": inline },
    { "vendor/a.c": null, "a.c": inline },
    "a.c:1",
  ],
  [
    "a symlink that gives a file to another target",
    { ...twoTargets, "fw/a.c": inline },
    { "host/a.c": { symlink: "../fw/a.c" } },
    "fw/a.c:1",
  ],
  ["a computed include", ...behind('#define BOARD "one.h"; #include BOARD')],
  ["a stringified include", ...behind("#define Q_(x) #x; #define Q(x) Q_(x); #define B one; #include Q(boards/B.h)")],
  ["a pasted include", ...behind("#define Q(x) #x; #define H(a, b) Q(a##b.h); #include H(o, ne)")],
  ["a pasted macro's include", ...behind('#define FILE_1 "one.h"; #define PICK(n) FILE_##n; #include PICK(1)')],
  [
    "an include that the config names",
    { [configPath]: `defines: ['BOARD="one.h"']\n`, "one.h": integerT, "a.c": `#include BOARD\n${punOfT}` },
    { "one.h": floatT },
    "a.c:2",
  ],
  [
    "a symlink to a header",
    { "boards/one.h": integerT, "board.h": { symlink: "boards/one.h" }, "a.c": `#include "board.h"\n${punOfT}` },
    { "boards/one.h": floatT },
    "a.c:2",
  ],
  [
    "a symlink to a folder that is turned",
    { "one/t.h": integerT, "two/t.h": floatT, board: { symlink: "one" }, "a.c": `#include "board/t.h"\n${punOfT}` },
    { board: { symlink: "two" } },
    "a.c:2",
  ],
  ["an included source", { "t.c": integerT, "all.c": `#include "t.c"\n${punOfT}` }, { "t.c": floatT }, "all.c:2"],
  [
    "an unusual ending",
    { "t.txx": "int zero;\n", "a.cpp": '#include "t.txx"\n' },
    { "t.txx": `int zero;\n${inline}` },
    "t.txx:2",
  ],
  [
    "a file with no ending on the way",
    { "t.h": integerT, types: '#include "t.h"\n', "a.c": `#include "types"\n${punOfT}` },
    { "t.h": floatT },
    "a.c:2",
  ],
  [
    "a file that `__has_include` now finds",
    { "a.c": `#if __has_include("dma.cfg")\n${inline}#endif\n` },
    { "dma.cfg": "" },
    "a.c:2",
  ],
  [
    "a file that it no longer finds",
    { "dma.h": "", "a.c": `#if !__has_include(<dma.h>)\n${inline}#endif\n` },
    { "dma.h": null },
    "a.c:2",
  ],
  [
    "a header that hides another",
    { "inc/t.h": integerT, "src/a.c": `#include "t.h"\n${punOfT}` },
    { "src/t.h": floatT },
    "src/a.c:2",
  ],
])("%s", async (_, base, changes, place) => {
  const { found, check } = await reviewOf(base, changes);
  expect(found).toEqual([place]);
  expect(placesOf(check.annotations.map(({ path, start_line }) => ({ path, line: start_line })))).toEqual([place]);
});

test.each<[string, Changes, Changes]>([
  ["has another includer", { "u.h": inline, "a.c": '#include "u.h"\n' }, { "b.c": '#include "u.h"\n' }],
  [
    "is edited too",
    { "u.h": inline, "a.c": '#include "u.h"\n' },
    { "u.h": `int v;\n${inline}`, "b.c": '#include "u.h"\n' },
  ],
  ["has an unusual ending", { "u.txx": inline, "a.c": '#include "u.txx"\n' }, { "b.c": '#include "u.txx"\n' }],
  ["is a source", { "u.c": inline }, { "all.c": '#include "u.c"\n' }],
  ["lies behind a new symlink", { "u.h": inline }, { "v.h": { symlink: "u.h" }, "b.c": '#include "v.h"\n' }],
  [
    "was faulty only through its last includer",
    {
      "u.h": `static inline ${punOfT}`,
      ...Object.fromEntries(
        [..."abcdefg"].map((name) => [`${name}.c`, `${name === "g" ? floatT : integerT}#include "u.h"\n`]),
      ),
    },
    { "h.c": `${floatT}#include "u.h"\n` },
  ],
])("including an old file that %s brings in none of its old faults", async (_, base, changes) => {
  expect((await reviewOf(base, changes)).found).toEqual([]);
});

test("a fault that is edited through a symlink is commented on once, in the file that it leads to", async () => {
  const base = { "boards/one.h": "", "board.h": { symlink: "boards/one.h" }, "a.c": '#include "board.h"\n' };
  const { pull, found } = await reviewOf(base, { "boards/one.h": inline });
  expect([found, placesOf(pull.comments)]).toEqual([["boards/one.h:1"], ["boards/one.h:1"]]);
});

test("a file with an unusual ending takes comments", async () => {
  const { pull } = await reviewOf({ "t.txx": "", "a.cpp": '#include "t.txx"\n' }, { "t.txx": inline });
  expect(placesOf(pull.comments)).toEqual(["t.txx:1"]);
});

test("a computed include that cannot mean the changed file does not have its unit checked", async () => {
  const base = { "one.h": integerT, "two.h": integerT, "a.c": '#define BOARD "one.h"\n#include BOARD\n' };
  const { plan } = await reviewOf(base, { "two.h": floatT });
  expect(plan.coverage.files).toBe(1);
});

const reader = "static inline unsigned rd(const void *p) { return *(const unsigned *)p; }\n";
const caller = (name: string) => `unsigned ${name}(float f) { return rd(&f); }\n`;
const including = '#include "rd.h"\n';

test.each<[string, Changes, Changes, string]>([
  ["just below the helper", { "a.c": reader + caller("a") }, { "a.c": reader + caller("a") + caller("b") }, "a.c:3"],
  ["above the first", { "a.c": reader + caller("a") }, { "a.c": reader + caller("b") + caller("a") }, "a.c:2"],
  ["in another file", { "rd.h": reader, "a.c": including + caller("a") }, { "b.c": including + caller("b") }, "b.c:2"],
  [
    "in the same function",
    { "a.c": `${reader}void a(float f) {\n  rd(&f);\n  f = 1;\n}\n` },
    { "a.c": `${reader}void a(float f) {\n  rd(&f);\n  f = 1;\n  rd(&f);\n}\n` },
    "a.c:5",
  ],
])("a second faulty caller %s is new, and gets the comment", async (_, base, changes, place) => {
  const { pull, found } = await reviewOf(base, changes);
  expect(found).toHaveLength(1);
  expect(placesOf(pull.comments)).toEqual([place]);
});

test("a new use of an old faulty macro is new, and gets the comment", async () => {
  const use = (name: string) => `#include "regs.h"\nint ${name}(void) { return *PORT; }\n`;
  const base = { [configPath]: "misra: 2023\n", "regs.h": "#define PORT ((int *)0x40)\n", "a.c": use("a") };
  const { pull, found } = await reviewOf(base, { "b.c": use("b") });
  expect([found, placesOf(pull.comments)]).toEqual([["regs.h:1"], ["b.c:2"]]);
});

test.each<[string, Changes]>([
  ["is renamed", { "a.c": including + padding("a") + caller("renamed") }],
  ["moves to another file", { "a.c": padding("a"), "b.c": including + caller("a") }],
  [
    "calls a renamed helper",
    { "rd.h": reader.replace("rd", "word"), "a.c": including + padding("a") + caller("a").replace("rd", "word") },
  ],
])("an old faulty caller that %s is not new", async (_, changes) => {
  expect((await reviewOf({ "rd.h": reader, "a.c": including + padding("a") + caller("a") }, changes)).found).toEqual(
    [],
  );
});

test("20 files among 1,400, with an old faulty header to confirm, take at most 40 requests", async () => {
  const source = (index: number) => `#include "u.h"\n#include "h${index % 400}.h"\nint budget${index};\n`;
  const many = (count: number, file: (index: number) => [string, string]) =>
    Object.fromEntries(Array.from({ length: count }, (_, index) => file(index)));
  const base = {
    "inc/u.h": inline,
    ...many(400, (index) => [`inc/h${index}.h`, `extern int budget_h${index};\n`]),
    ...many(1000, (index) => [`src/${index}.c`, source(index)]),
  };
  const pull = standIn.open(base, {
    ...many(10, (index) => [`src/${index}.c`, source(index) + truncation(`f${index}`)]),
    ...many(10, (index) => [`new/${index}.c`, source(index + 1000)]),
  });
  const earlier = standIn.github.requests.length;
  const { found } = await standIn.review(pull);
  expect(found).toHaveLength(10);
  expect(standIn.github.requests.length - earlier).toBeLessThanOrEqual(40);
});
