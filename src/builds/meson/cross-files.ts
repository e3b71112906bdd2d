/** Meson's cross files, which name the compilers, CPUs and options of a project's firmware. */
import { posix } from "node:path";
import { type Stated, stated, unknown } from "../build.js";
import { chipIn } from "../cpus/chips.js";
import { cpuOfCore, isCompiler } from "../cpus/compilers.js";
import { type Reading, refuseConflicts } from "../reading.js";

export interface CrossFile {
  readonly name: string;
  readonly compiler: Stated | undefined;
  readonly chip: Stated | undefined;
  /** By `section.key`. */
  readonly values: ReadonlyMap<string, readonly Stated[]>;
  wordsFor(language: "c" | "cpp"): Stated[];
}

const strings = /'{3}[^]*?'{3}|'(?:\\.|[^'\\\n])*'/.source;
export const stringOrComment = new RegExp(`${strings}|#.*`, "g");
const token = new RegExp(`${strings}|\\w+|[^\\s\\w]`, "g");

/** Meson prescribes no name for one. These are the usual ones, and its sections tell whether it is one. */
export function mayBeCrossFile(path: string): boolean {
  return (
    /\.(ini|cross)$|(cross|meson|toolchain)[^/]*(\/[^/]+)?\.(txt|build|meson)$/i.test(path) &&
    !/(^|\/)(meson\.build|meson_options\.txt|CMakeLists\.txt|platformio\w*\.ini)$/.test(path)
  );
}

/** Undefined for any other file, and for one that is for a desktop system. */
export function readCrossFile(path: string, reading: Reading): CrossFile | undefined {
  const text = reading.text(path) ?? "";
  if (!/^\[host_machine\]/m.test(text)) return undefined;
  refuseConflicts(text, path);
  const values = valuesIn(text, path, reading);
  const listOf = (key: string): readonly Stated[] => values.get(key) ?? [];
  if (/^(linux|windows|darwin|android|cygwin|emscripten|\w+bsd)$/.test(listOf("host_machine.system")[0]?.value ?? ""))
    return undefined;

  const command = listOf("binaries.c").length > 0 ? listOf("binaries.c") : listOf("binaries.cpp");
  const [cpu] = listOf("host_machine.cpu");
  const part = cpu && chipIn(cpu.value);
  return {
    name: posix.parse(path).name,
    compiler: command.find(({ value }) => isCompiler(value)),
    chip: part ? stated(part, cpu.origin) : undefined,
    values,
    wordsFor: (language) => [
      ...(cpu && cpuOfCore(cpu.value) ? [stated(`-mcpu=${cpu.value}`, cpu.origin)] : []),
      ...command.filter(({ value }) => value.startsWith("-")),
      // Before Meson 0.56 they were properties.
      ...["properties", "built-in options"].flatMap((section) => listOf(`${section}.${language}_args`)),
    ],
  };
}

/** By `section.key`. A string is a list of one. */
function valuesIn(text: string, path: string, reading: Reading): Map<string, Stated[]> {
  const entries: { section: string; key: string; expression: string; origin: string }[] = [];
  let section = "";
  text.split("\n").forEach((physical, index) => {
    reading.budget.spend();
    const line = physical.replace(stringOrComment, (part) => (part.startsWith("#") ? "" : part));
    const header = /^\[([^\]']+)\]/.exec(line)?.[1];
    const [head, key] = /^([\w-]+)[ \t]*=/.exec(line) ?? [];
    if (header !== undefined) section = header;
    else if (key) entries.push({ section, key, expression: line.slice(head!.length), origin: `${path}:${index + 1}` });
    else if (entries.length > 0) entries.at(-1)!.expression += ` ${line}`;
  });
  const values = new Map<string, Value>();
  const lists = new Map<string, Stated[]>();
  for (const { section, key, expression, origin } of entries) {
    const named = (name: string): Value =>
      values.get(`${section}.${name}`) ?? values.get(`constants.${name}`) ?? unknown;
    const value = evaluate(expression, named, reading);
    values.set(`${section}.${key}`, value);
    lists.set(
      `${section}.${key}`,
      [value].flat().map((each) => stated(each, origin)),
    );
  }
  return lists;
}

type Value = string | readonly string[];

/** Strings, lists and constants, with `+` and `/`. */
function evaluate(expression: string, named: (name: string) => Value, { budget }: Reading): Value {
  const tokens = expression.match(token) ?? [];
  let at = 0;
  const operand = (): Value => {
    const next = tokens[at++] ?? "";
    if (next.startsWith("'")) return next.replace(/^'''|'''$|^'|'$/g, "").replace(/\\(.)/g, "$1");
    if (/^(true|false|\d+)$/.test(next)) return next;
    if (next !== "[") return named(next);
    const items: Value[] = [];
    while (at < tokens.length && tokens[at] !== "]") {
      if (tokens[at] === ",") at++;
      else items.push(budget.nested(sum));
    }
    at++;
    return items.flat();
  };
  const paidFor = (value: Value): Value => (budget.join([value].flat(), " ", (each) => each), value);
  const sum = (): Value => {
    let value = paidFor(operand());
    while (tokens[at] === "+" || tokens[at] === "/") {
      const separator = tokens[at++] === "/" && value !== "" ? "/" : "";
      const right = operand();
      value = paidFor(
        typeof value === "string" && typeof right === "string" ? value + separator + right : [value, right].flat(),
      );
    }
    return value;
  };
  return sum();
}
