// A header's types are typed once for the units of one ABI, and only where they mean the same.
import { describe, expect, test } from "vitest";
import { FrontEnd } from "../../src/check/reading/front-end.js";
import { memoryTree } from "../../src/files/source-tree.js";
import { FileCache } from "../../src/frontend/preprocess/file-cache.js";
import { isSameType } from "../../src/frontend/types/type-queries.js";
import type { TypedUnit } from "../../src/frontend/types/typed-unit.js";
import type { RecordType } from "../../src/frontend/types/types.js";
import { lines } from "../check/support.js";
import { settingsFor } from "../support/check.js";

const include = '#include "h.h"';

/** Each source is typed whole before the next. */
async function unitsOf(header: string, sources: string[], { extension = "c", targets = ["cortex-m0"] } = {}) {
  const settings = await settingsFor(targets.map((target) => `--target ${target}`).join(" "));
  const paths = sources.map((_, index) => `${index}.${extension}`);
  const files = { "h.h": header, ...Object.fromEntries(paths.map((path, index) => [path, sources[index]!])) };
  const frontEnd = new FrontEnd(memoryTree(files), settings, new FileCache());
  return paths.map((path, index) => {
    const { typed } = frontEnd.translate(path, settings.targets[index % targets.length]!);
    typed.items.forEach((item, position) => item.file.isBuiltIn || typed.typedItem(position));
    return typed;
  });
}

const recordIn = (unit: TypedUnit, name: string) => (unit.typeNamed(name) as RecordType).declaration;
const sizeIn = (unit: TypedUnit, name: string) => unit.layouts.layoutOf(unit.typeNamed(name)!)?.sizeBytes;
const calleeIn = (unit: TypedUnit) =>
  unit.typedItem(unit.items.length - 1).nodes.find((node) => node.kind === "call")!.function!;

describe.each(["c", "cpp"])("in a .%s file", (extension) => {
  test("typedefs, enums, records that point at each other, and their layouts are shared", async () => {
    const header = lines(
      "#include <stdint.h>",
      "typedef enum { IDLE, BUSY, STATES } state_t;",
      "struct queue;",
      "struct node { struct queue *owner; uint32_t counts[STATES]; };",
      "struct queue { struct node first; state_t state; };",
    );
    const [one, other] = await unitsOf(header, [include, lines("struct queue;", include)], { extension });
    for (const name of ["state_t", "struct node", "struct queue"])
      expect(other!.typeNamed(name)).toBe(one!.typeNamed(name));
    const [first, second] = [one!, other!].map((unit) => unit.layouts.recordLayoutOf(recordIn(unit, "queue")));
    expect(second).toBe(first);
    expect(first?.sizeBytes).toBe(16);
  });

  test("a prototype's type is shared, and its definition is each unit's own", async () => {
    const call = "void run(void) { send(0); }";
    const sources = [lines(include, "void send(char *at) {}", call), lines(include, call)];
    const [one, other] = (await unitsOf("void send(char *at);", sources, { extension })).map(calleeIn);
    expect(other!.type).toBe(one!.type);
    expect([one!.definition !== undefined, other!.definition]).toEqual([true, undefined]);
  });

  test("a name that failed to resolve counts, as does one that is declared too late", async () => {
    const word = "typedef long long word_t;";
    const sources = [include, lines(word, include), lines(include, word), include];
    const units = await unitsOf("struct frame { word_t head; };", sources, { extension });
    expect(units.map((unit) => sizeIn(unit, "struct frame"))).toEqual([undefined, 8, undefined, undefined]);
    expect(recordIn(units[3]!, "frame")).toBe(recordIn(units[0]!, "frame"));
  });

  test("a struct that one unit completes stays incomplete in the others", async () => {
    const header = lines("struct port;", "typedef struct port port_t;");
    const sources = [include, lines(include, "struct port { int pin; };"), include];
    const units = await unitsOf(header, sources, { extension });
    expect(units.map((unit) => sizeIn(unit, "port_t"))).toEqual([undefined, 4, undefined]);
  });

  test("a length that rests on a variable is each unit's own", async () => {
    const header = lines("extern char table[];", "struct copy { char bytes[sizeof table]; };");
    const sources = [2, 6].map((length) => lines(`char table[${length}];`, include));
    expect((await unitsOf(header, sources, { extension })).map((unit) => sizeIn(unit, "struct copy"))).toEqual([2, 6]);
  });

  test("two types of one unit that look alike stay two", async () => {
    const twin = "typedef struct { int x; } own_t;";
    const sources = [include, lines(include, twin), twin];
    const [first, both, apart] = await unitsOf("typedef struct { int x; } point_t;", sources, { extension });
    expect(isSameType(both!.typeNamed("point_t")!, both!.typeNamed("own_t")!)).toBe(false);
    expect(isSameType(first!.typeNamed("point_t")!, both!.typeNamed("own_t")!)).toBe(true);
    expect(isSameType(first!.typeNamed("point_t")!, apart!.typeNamed("own_t")!)).toBe(true);
  });

  test("targets share only where their ABI is the same", async () => {
    const targets = ["cortex-m0", "avr", "cortex-m4"];
    const units = await unitsOf("struct pair { char a; int b; };", [include, include, include], { extension, targets });
    expect(units.map((unit) => sizeIn(unit, "struct pair"))).toEqual([8, 3, 8]);
    expect(recordIn(units[2]!, "pair")).toBe(recordIn(units[0]!, "pair"));
  });
});

test("a class with methods, and a name that a using directive may bring, are each unit's own", async () => {
  const header = lines("struct Task { int id(); };", "struct Slot { Word word; };");
  const sources = [include, lines("namespace hw { typedef short Word; }", "using namespace hw;", include)];
  const [one, other] = await unitsOf(header, sources, { extension: "cpp" });
  expect(recordIn(other!, "Task")).not.toBe(recordIn(one!, "Task"));
  expect([sizeIn(one!, "Slot"), sizeIn(other!, "Slot")]).toEqual([undefined, 2]);
});

test("a shared struct still brings the file's functions to a call that it is an argument of", async () => {
  const source = lines(
    include,
    "long long weigh(Frame);",
    "namespace hw { char weigh(int); extern Frame frame; typedef decltype(weigh(frame)) weight_t; }",
  );
  const units = await unitsOf("struct Frame { int size; };", [source, source], { extension: "cpp" });
  expect(recordIn(units[1]!, "Frame")).toBe(recordIn(units[0]!, "Frame"));
  expect(units.map((unit) => sizeIn(unit, "hw::weight_t"))).toEqual([8, 8]);
});
