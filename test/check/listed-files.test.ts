// A check of some files reports on those, and opens the others only for what it needs.
import { expect, test } from "vitest";
import { generatePrograms } from "../compilers/routes/programs.js";
import { checkFiles } from "../support/check.js";
import { brief, lines } from "./support.js";

const files = {
  "get.c": "void get(void *into) { *(unsigned *)into = 1; }\n",
  "relay.c": lines("void get(void *into);", "void relay(void *into) { get(into); }"),
  "main.c": lines("void relay(void *into);", "unsigned level(float g) { float f; relay(&f); return *(unsigned *)&g; }"),
};

const check = (path: string) => checkFiles(files, "--target cortex-m0", { files: [path], followsChannels: true });

test("a helper's file gets the fault that a caller two files away makes, and none of the caller's own", async () => {
  const { findings, units } = await check("get.c");
  expect(brief(findings)).toEqual(["get.c:1 aliasing/type-pun"]);
  expect(units.map(({ path }) => path)).toEqual(["get.c"]);
});

test("a caller's file gets what its call brings about, with a fix only in the file that was checked", async () => {
  const { findings } = await check("main.c");
  expect(findings.map(({ path, fix }) => [path, fix !== undefined])).toEqual([
    ["get.c", false],
    ["main.c", true],
  ]);
});

const callers = (ending: string, text: (name: string) => string) =>
  Object.fromEntries(Array.from({ length: 302 }, (_, index) => [`user${index}.${ending}`, text(`user${index}`)]));

test("callers past the limit are unchecked, and no file that could not be checked", async () => {
  const users = callers("c", (name) => lines("void get(void *into);", `void ${name}(unsigned *to) { get(to); }`));
  const listed = { files: ["get.c"], followsChannels: true };
  const { coverage } = await checkFiles({ "get.c": files["get.c"], ...users }, "--target cortex-m0", listed);
  expect([coverage.skipped, coverage.gaps.map(({ cause }) => cause)]).toEqual([[], ["search-limit", "search-limit"]]);
});

test("a method that only converts `this` to its base needs none of its callers", async () => {
  const program = {
    "pin.h": lines("struct Port { int level; void clear(); };", "struct Pin : Port { void init(); };"),
    "pin.cpp": lines('#include "pin.h"', "void Pin::init() { clear(); }"),
    ...callers("cpp", (name) => lines('#include "pin.h"', `void ${name}(Pin &pin) { pin.init(); }`)),
  };
  const { coverage } = await checkFiles(program, "--target cortex-m0", { files: ["pin.cpp"], followsChannels: true });
  expect([coverage.skipped, coverage.gaps]).toEqual([[], []]);
});

test("over random routes, a file that is checked alone gets all that a whole check finds in it", async () => {
  const programs = generatePrograms(200, 6).filter(({ isCorrect }) => !isCorrect);
  const all = Object.fromEntries(
    programs.flatMap(({ name, files }) => Object.entries(files).map(([path, text]) => [`${name}/${path}`, text])),
  );
  const listed = Object.keys(all).filter((path) => path.includes("/two."));
  const inListed = async (more) => {
    const { findings } = await checkFiles(all, "--target cortex-m0", { fixes: false, ...more });
    return brief(findings.filter(({ path }) => listed.includes(path)));
  };
  const whole = await inListed({});
  expect(whole.length).toBeGreaterThan(5);
  expect(await inListed({ files: listed, followsChannels: true })).toEqual(whole);
});

test("programs that each have a `main` are not opened for one another's sake", async () => {
  const main = lines("void get(void *into);", "int main(int n, char **v) { get(v); return 0; }");
  const others = callers("c", () => "int main(int n, char **v) { return 0; }\n");
  const program = { "get.c": files["get.c"], "main.c": main, ...others };
  const { coverage } = await checkFiles(program, "--target cortex-m0", { files: ["get.c"], followsChannels: true });
  expect(coverage.gaps).toEqual([]);
});
