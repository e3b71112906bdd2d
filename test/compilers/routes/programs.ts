// Programs of several files that take an object's address, carry it over a chain of routes, and use it as some type.
import fc from "fast-check";
import { routesOfC, routesOfCpp, type Writer } from "./routes.js";

const routes = { ...routesOfC, ...routesOfCpp };

/** `own` is the object's type, and `view` the type that it is used as. `member` is what is accessed in each. */
interface Use {
  readonly own: string;
  readonly view: string;
  readonly member?: readonly [string, string];
  /** For a pointer some bytes into an array of the type. */
  readonly offsetBytes?: number;
  readonly isCopied?: boolean;
}

const faultyUses: Use[] = [
  { own: "float", view: "uint32_t" },
  { own: "uint32_t", view: "float" },
  { own: "uint64_t", view: "double" },
  { own: "struct $point", view: "struct $size", member: ["x", "width"] },
  { own: "struct $size", view: "struct $point", member: ["height", "y"] },
  { own: "int *", view: "float *" },
  { own: "struct $point *", view: "struct $size *" },
  { own: "uint32_t", view: "uint32_t", offsetBytes: 2 },
  { own: "uint16_t", view: "uint16_t", offsetBytes: 3 },
  { own: "unsigned char", view: "uint32_t", offsetBytes: 1 },
  { own: "struct $point", view: "struct $point", member: ["x", "x"], offsetBytes: 6 },
];

const correctUses: Use[] = [
  { own: "float", view: "float" },
  { own: "int32_t", view: "uint32_t" },
  { own: "uint32_t", view: "unsigned char" },
  { own: "float", view: "uint32_t", isCopied: true },
  { own: "struct $point", view: "struct $point", member: ["x", "x"] },
  { own: "struct $shape", view: "struct $point", member: ["corner.x", "x"] },
  { own: "int *", view: "int *" },
  { own: "uint32_t", view: "uint32_t", offsetBytes: 4 },
  { own: "uint16_t", view: "uint16_t", offsetBytes: 6 },
  { own: "unsigned char", view: "uint32_t", offsetBytes: 1, isCopied: true },
  { own: "struct $point", view: "struct $point", member: ["x", "x"], offsetBytes: 8 },
];

const fileNames = ["one", "two", "three"];

const planOf = (uses: Use[]) =>
  fc.record({
    use: fc.constantFrom(...uses),
    storage: fc.constantFrom("static", "global", "local", "member"),
    /** What the pointer points to until it is cast. */
    carrier: fc.constantFrom("void", "void", "void", "unsigned char", "own"),
    cast: fc.constantFrom("before", "before", "after", "after", "between"),
    steps: fc.array(
      fc.record({ route: fc.constantFrom(...Object.keys(routes)), file: fc.nat(1), isShared: fc.boolean() }),
      { minLength: 1, maxLength: 4 },
    ),
  });

type Plan = ReturnType<typeof planOf> extends fc.Arbitrary<infer Value> ? Value : never;

export interface Program {
  /** Its folder, and the start of each name that it defines, so that many can be linked together. */
  readonly name: string;
  readonly isCorrect: boolean;
  readonly extension: "c" | "cpp";
  /** It is about alignment, which only some targets mind. */
  readonly hasOffset: boolean;
  /** On some of its route it is a pointer to a struct. */
  readonly travelsAsStruct: boolean;
  readonly summary: string;
  /** `NAME_run` is the entry point, and returns what the object held in the end. */
  readonly files: Readonly<Record<string, string>>;
}

/** Every second one is correct. */
export function generatePrograms(count: number, seed: number): Program[] {
  const [faulty, correct] = [faultyUses, correctUses].map((uses, index) =>
    fc.sample(planOf(uses), { seed: seed * 2 + index, numRuns: count / 2, unbiased: true }),
  );
  return faulty.flatMap((plan, index) => [
    programOf(plan, `bad${index}`, false),
    programOf(correct[index], `good${index}`, true),
  ]);
}

/** The files, with one statement or one short function rewritten. Any number picks one. */
export function withLineRewritten({ files }: Program, pick: number, rewrite: (line: string) => string) {
  const code = Object.entries(files).flatMap(([path, text]) =>
    text.split("\n").flatMap((line, index) => (!path.endsWith(".h") && /;( \})?$/.test(line) ? { path, index } : [])),
  );
  const { path, index } = code[pick % code.length];
  const lines = files[path].split("\n");
  return { ...files, [path]: lines.with(index, rewrite(lines[index])).join("\n") };
}

function programOf(plan: Plan, name: string, isCorrect: boolean): Program {
  const { use, storage, carrier, cast, steps } = plan;
  const writer = new ProgramWriter();
  writeObject(writer, plan);
  const castAt = { before: 0, between: steps.length >> 1, after: steps.length }[cast];
  steps.forEach((step, index) => {
    if (index === castAt) writer.convert(use.view);
    writer.begin(index, step.file, step.isShared);
    routes[step.route](writer);
  });
  if (castAt === steps.length) writer.convert(use.view);
  writeUse(writer, use);

  const extension = steps.some(({ route }) => Object.hasOwn(routesOfCpp, route)) ? "cpp" : "c";
  const texts = [
    [`${name}.h`, writer.header],
    ...writer.files.map((lines, index) => [`${fileNames[index]}.${extension}`, [`#include "${name}.h"`, ...lines]]),
  ] as [string, string[]][];
  const at = use.offsetBytes ? ` + ${use.offsetBytes}` : "";
  return {
    name,
    isCorrect,
    extension,
    hasOffset: use.offsetBytes !== undefined,
    travelsAsStruct: use.member !== undefined && (castAt < steps.length || carrier === "own"),
    summary: `${name}: ${storage} ${use.own}${at} as ${use.view}, from ${carrier}, cast at ${castAt} of: ${steps.map(({ route }) => route).join(", ")}`,
    files: Object.fromEntries(
      texts.map(([path, lines]) => [path, `${lines.join("\n").replaceAll("$", `${name}_`)}\n`]),
    ),
  };
}

function writeObject(w: ProgramWriter, { use: { own, offsetBytes }, storage, carrier }: Plan) {
  w.declare("struct $point { int x, y; }; struct $size { int width, height; };");
  w.declare("struct $shape { struct $point corner; int sides; };");
  w.global("double $spare");
  w.global(`${own} *$own`);
  const declaration = (name: string) =>
    offsetBytes ? `${own} ${name}[8] __attribute__((aligned(8)))` : `${own} ${name}`;
  if (storage === "global") w.global(declaration("$object"));
  else if (storage === "member") w.add(`static struct { double before; ${declaration("part")}; } whole;`);
  else w.add(`${storage === "static" ? "static " : ""}${declaration("object")};`);
  // The address of a local must not outlive its function.
  w.isOutermost = storage !== "local";
  const object = storage === "global" ? "$object" : storage === "member" ? "whole.part" : "object";
  w.add(`$own = ${offsetBytes ? "" : "&"}${object};`);
  w.type = `${carrier !== "own" ? carrier : offsetBytes ? "unsigned char" : own} *`;
  const address = offsetBytes ? `(unsigned char *)${object} + ${offsetBytes}` : `&${object}`;
  w.take(carrier === "unsigned char" && !offsetBytes ? `(unsigned char *)${address}` : address);
}

/** Sets the object by its own type, clears it through the pointer, and reads it again. */
function writeUse(w: ProgramWriter, { own, member, isCopied }: Use) {
  const [object, viewed] = member ? [`own->${member[0]}`, `${w.p}->${member[1]}`] : ["*own", `*${w.p}`];
  const clear = isCopied ? `memset((void *)${w.p}, 0, 4);` : `${viewed} = 0;`;
  w.finish(
    `${own} *own = $own; ${object} = ${own.endsWith("*") ? `(${own})malloc(8)` : 1}; ${clear} return ${object} != 0;`,
  );
}

class ProgramWriter implements Writer {
  readonly header = ["#include <stdint.h>", "#include <stdlib.h>", "#include <string.h>", "int $run(void);"];
  readonly files: string[][] = fileNames.map(() => []);
  p = "";
  type = "";
  isOutermost = true;
  private head = "int $run(void)";
  private body: string[] = [];
  private file = 0;
  private otherFile = 1;
  private step = 0;
  private isShared = false;
  private variables = 0;

  begin(step: number, file: number, isShared: boolean) {
    this.step = step;
    this.otherFile = (this.file + 1 + file) % fileNames.length;
    this.isShared = isShared;
  }

  convert(pointee: string) {
    this.type = `${pointee} *`;
    this.take(`(${this.type})${this.p}`);
  }

  declare(text: string) {
    this.header.push(this.numbered(text));
  }

  define(text: string) {
    this.files[this.otherFile].push(this.numbered(text));
  }

  helper(head: string, body: string) {
    this.declare(`${head};`);
    this.define(`${head} { ${body} }`);
  }

  global(declaration: string, initializer?: string) {
    this.declare(`extern ${declaration};`);
    this.define(`${declaration}${initializer ? ` = ${initializer}` : ""};`);
  }

  add(statements: string) {
    this.body.push(this.numbered(statements));
  }

  take(pointer: string) {
    this.p = `p${this.variables++}`;
    this.add(`${this.type}${this.p} = ${pointer};`);
  }

  share(statements: string) {
    if (this.isShared && this.type === "void *") this.add(statements);
  }

  descend(statements: string, head: string) {
    this.close(statements);
    this.head = this.numbered(head);
    this.isOutermost = false;
  }

  ascend(statements: string, head: string) {
    this.declare(`${head};`);
    this.head = this.numbered(head);
    this.close(statements);
    this.head = "int $run(void)";
  }

  /** An optimiser that sees where the pointer came from often does what was meant, so the last function is kept whole. */
  finish(statements: string) {
    this.head = `__attribute__((noinline, used)) ${this.head}`;
    this.close(statements);
  }

  private close(statements: string) {
    this.add(statements);
    this.files[this.file].push(`${this.head} {\n${this.body.map((line) => `  ${line}\n`).join("")}}`);
    this.body = [];
    this.file = this.otherFile;
  }

  private numbered(text: string) {
    return text.replaceAll("#", `${this.step}`);
  }
}
