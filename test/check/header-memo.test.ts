// A header's item is visited once for the includers in which all that it resolved is the same.
import { expect, test } from "vitest";
import { builtInRules } from "../../rules/index.js";
import { defineRule } from "../../src/check/rule.js";
import { createAnalyser } from "../../src/run/create-analyser.js";
import { type Files, requestFor } from "../support/check.js";
import { brief, lines } from "./support.js";

const include = '#include "h.h"';

/** The findings, and the units in which the header's `watched` was visited. */
async function check(files: Files, args = "--target cortex-m0") {
  const visitedIn: string[] = [];
  const watcher = defineRule({
    id: "test/watcher",
    level: "note",
    summary: "",
    create: ({ preprocessed }) => ({
      functionDefinition: ({ declaration }) =>
        void (declaration.name === "watched" && visitedIn.push(preprocessed.mainFile.path)),
    }),
  });
  const analyser = createAnalyser({ jobs: 1, custom: { rules: [watcher, ...builtInRules], workerPath: "" } });
  const { findings } = await analyser.check(await requestFor(files, args, { fixes: false }));
  return { found: brief(findings), visitedIn };
}

test("a member or a local is no namesake of what an includer declares", async () => {
  const { visitedIn } = await check({
    "h.h": "struct Pin { void init(); int level; int watched() { int count = level; init(); return count; } };",
    "a.cpp": include,
    "b.cpp": lines(include, "int count, level;", "struct Motor { void init(); };", "void Motor::init() {}"),
  });
  expect(visitedIn).toEqual(["a.cpp"]);
});

test("a look-up that failed counts, and so does whether the name is declared above the header", async () => {
  const word = "typedef float word_t;";
  const { found, visitedIn } = await check({
    "h.h": "static inline int watched(word_t word) { return *(int *)&word; }",
    "a.c": include,
    "b.c": lines(include, word),
    "c.c": lines(word, include),
    "d.c": include,
  });
  expect([found, visitedIn]).toEqual([["h.h:1 aliasing/type-pun"], ["a.c", "b.c", "c.c"]]);
});

test("a using directive above the header counts, and one below it does not", async () => {
  const directive = lines('#include "hw.h"', "using namespace hw;");
  const { found, visitedIn } = await check({
    "hw.h": "namespace hw { typedef float Word; }",
    "h.h": "inline int watched(Word word) { return *(int *)&word; }",
    "a.cpp": lines('#include "hw.h"', include),
    "b.cpp": lines('#include "hw.h"', include, "using namespace hw;"),
    "c.cpp": lines(directive, include),
  });
  expect([found, visitedIn]).toEqual([["h.h:1 aliasing/type-pun"], ["a.cpp", "c.cpp"]]);
});

const alignmentOnly = "--target cortex-m0 --rule aliasing=off";
const caller = lines(
  "unsigned load(const unsigned char *at);",
  "inline unsigned watched() { alignas(4) static unsigned char frame[8]; return load(frame + 1); }",
);
const asWord = "unsigned load(const unsigned char *at) { return *(const unsigned *)at; }";
const asByte = "unsigned load(const unsigned char *at) { return *at; }";

test("a visit that asked the linker serves the includers that link to the same body", async () => {
  const { found, visitedIn } = await check(
    { "h.h": caller, "a.cpp": include, "b.cpp": include, "wire.cpp": asWord },
    alignmentOnly,
  );
  expect([found, visitedIn]).toEqual([["wire.cpp:1 pointer/misaligned"], ["a.cpp"]]);
});

test("it does not serve one that is nearer to another body, or has its own", async () => {
  const files = { "h.h": caller, "x/a.cpp": include, "x/wire.cpp": asByte };
  const near = await check({ ...files, "y/b.cpp": include, "y/wire.cpp": asWord }, `${alignmentOnly} -I .`);
  expect(near).toEqual({ found: ["y/wire.cpp:1 pointer/misaligned"], visitedIn: ["x/a.cpp", "y/b.cpp"] });
  const own = await check({ ...files, "y/b.cpp": lines(include, asWord) }, `${alignmentOnly} -I .`);
  expect(own.found).toEqual(["y/b.cpp:2 pointer/misaligned"]);
});

test("nor one that has a further override of a method that it calls", async () => {
  const { found } = await check(
    {
      "h.h": lines(
        "struct Port { virtual unsigned load(const unsigned char *at) = 0; };",
        "inline unsigned watched(Port &port) { alignas(4) static unsigned char frame[8]; return port.load(frame + 1); }",
      ),
      "fast.h": `struct Fast : Port { ${asWord} };`,
      "a.cpp": include,
      "b.cpp": lines(include, '#include "fast.h"'),
    },
    alignmentOnly,
  );
  expect(found).toEqual(["fast.h:1 pointer/misaligned"]);
});
