import { describe, expect, it } from "vitest";
import { FileCache } from "../../src/frontend/preprocess/file-cache.js";
import { Preprocessor } from "../../src/frontend/preprocess/preprocessor.js";
import { defaultLanguages } from "../../src/files/language.js";
import { memoryTree } from "../../src/files/source-tree.js";
import { environmentWith, type Files, textsOf } from "./support.js";

const preprocessorOf = (files: Files, cache = new FileCache()) => new Preprocessor(memoryTree(files), cache);
const functionUsing = (name: string) => `int ${name}_user(void) {\n${`  count += ${name};\n`.repeat(20)}}\n`;

describe("sharing token runs", () => {
  const files = {
    "a.c": '#include "h.h"\nint a;',
    "b.c": '#define UNRELATED\n#include "h.h"\nint b;',
    "h.h": `#ifndef H\n#define H\n#define N 1\n${functionUsing("N")}#endif`,
  };

  it("gives two units the same run for a header", () => {
    const preprocessor = preprocessorOf(files);
    const [a, b] = ["a.c", "b.c"].map((path) => preprocessor.preprocess(path, environmentWith()));
    expect(b!.runs[0]).toBe(a!.runs[0]);
  });

  it("unshares only the function that uses a macro on which targets differ", () => {
    const preprocessor = preprocessorOf({ "a.c": ["SAME", "WIDTH", "none"].map(functionUsing).join("") });
    const [narrow, wide] = [16, 32].map(
      (width) => preprocessor.preprocess("a.c", environmentWith(`#define WIDTH ${width}\n#define SAME 1`)).runs,
    );
    expect(narrow!.map((run, index) => run === wide![index])).toEqual([true, false, true]);
  });

  it("shares a call that has directives among its arguments", () => {
    const preprocessor = preprocessorOf({ "a.c": "#define F(x) x\nF(a\n#ifdef T\n#endif\nb)" });
    const [one, other] = ["", "#define T"].map((text) => preprocessor.preprocess("a.c", environmentWith(text)));
    expect(other!.runs[0]).toBe(one!.runs[0]);
  });

  it("shares unchanged files between two trees, and no others", () => {
    const cache = new FileCache();
    const base = preprocessorOf(files, cache).preprocess("a.c", environmentWith());
    const changed = { ...files, "a.c": '#include "h.h"\nlong a;' };
    const head = preprocessorOf(changed, cache).preprocess("a.c", environmentWith());
    expect(head.runs[0]).toBe(base.runs[0]);
    expect(head.runs[1]![0]!.text).toBe("long");
  });

  it("drops the files of earlier units when it is full", () => {
    const preprocessor = preprocessorOf(files, new FileCache(0));
    const [first, , again] = ["a.c", "b.c", "a.c"].map((path) => preprocessor.preprocess(path, environmentWith()));
    expect(again!.runs[0]).toBe(first!.runs[0]);
    expect(again!.runs[1]).not.toBe(first!.runs[1]);
    expect(textsOf(again!)).toEqual(textsOf(first!));
  });
});

describe("a unit that has been read before", () => {
  const files = { "a.c": '#include "h.h"\nN\n#if __has_include("more.h")\nmore\n#endif', "one/h.h": "#define N 1" };
  const environment = environmentWith("", { includeFolders: ["two", "one"] });

  it("is the same object while its includes lead to the same files", () => {
    const cache = new FileCache();
    const first = preprocessorOf(files, cache).preprocess("a.c", environment);
    expect(preprocessorOf({ ...files, "b.c": "" }, cache).preprocess("a.c", environment)).toBe(first);
  });

  it.each([
    ["a header is edited", { "one/h.h": "#define N 2" }, environment, ["2"]],
    ["a nearer header comes", { "two/h.h": "#define N 3" }, environment, ["3"]],
    ["a header that it tests for comes", { "more.h": "" }, environment, ["1", "more"]],
    ["a header is forced on it", { "f.h": "f" }, { ...environment, forcedIncludes: ["f.h"] }, ["f", "1"]],
    ["the prelude differs", {}, environmentWith("p", { includeFolders: ["one"] }), ["p", "1"]],
  ])("is read again once %s", (_, changes, later, texts) => {
    const cache = new FileCache();
    preprocessorOf(files, cache).preprocess("a.c", environment);
    expect(textsOf(preprocessorOf({ ...files, ...changes }, cache).preprocess("a.c", later))).toEqual(texts);
  });
});

describe("what is never replayed", () => {
  it("counts on in each inclusion", () => {
    const preprocessor = preprocessorOf({ "a.c": '#include "h.h"\n#include "h.h"', "h.h": "__COUNTER__" });
    expect(textsOf(preprocessor.preprocess("a.c", environmentWith()))).toEqual(["0", "1"]);
  });

  it("asks each tree whether it has a header", () => {
    const cache = new FileCache();
    const main = { "a.c": '#if __has_include("h.h")\nyes\n#endif' };
    const units = [main, { ...main, "h.h": "" }].map((files) =>
      preprocessorOf(files, cache).preprocess("a.c", environmentWith()),
    );
    expect(units.map(textsOf)).toEqual([[], ["yes"]]);
  });

  it("reads `true` by the language of each unit", () => {
    const preprocessor = preprocessorOf({ "a.h": "#if true\nyes\n#endif" });
    const units = Object.values(defaultLanguages).map((language) =>
      preprocessor.preprocess("a.h", environmentWith("", { language })),
    );
    expect(units.map(textsOf)).toEqual([[], ["yes"]]);
  });
});
