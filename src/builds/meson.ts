/** Meson's cross files, for the CPUs of a project. What its `meson.build` files say of sources and flags is not followed. */
import { posix } from "node:path";
import { uniqueBy } from "../base/collections.js";
import { type Build, type Stated, stated, unknown } from "./build.js";
import { factsOf } from "./compilation.js";
import { chipIn } from "./cpus/chips.js";
import { cpuOfCore, isCompiler } from "./cpus/compilers.js";
import { buildLimits } from "./limits.js";
import { type Reading, refuseConflicts } from "./reading.js";

/** Meson prescribes no name for a cross file. These are the usual ones, and its sections tell whether it is one. */
const crossFileName = /\.(ini|cross)$|(cross|meson|toolchain)[^/]*(\/[^/]+)?\.(txt|build|meson)$/i;

const strings = /'''[^]*?'''|'(?:\\.|[^'\\\n])*'/.source;
const stringOrComment = new RegExp(`${strings}|#.*`, "g");
const token = new RegExp(`${strings}|\\w+|[^\\s\\w]`, "g");

export function readMeson(source: string, reading: Reading): Build[] {
  const { listing, budget } = reading;
  // Any other is a part of a project.
  if (!/^[ \t]*project[ \t]*\(/m.test(reading.text(source) ?? "")) return [];
  const folder = posix.dirname(source);
  const paths = listing.below(folder, budget).filter((path) => listing.isFile(path));
  const isScript = (path: string): boolean => posix.basename(path) === "meson.build";
  const common = { system: "Meson", source, platforms: [], files: [] } as const;

  const all = paths
    .filter(
      (path) =>
        crossFileName.test(path) &&
        !/(^|\/)(meson\.build|meson_options\.txt|CMakeLists\.txt|platformio\w*\.ini)$/.test(path),
    )
    .slice(0, buildLimits.crossFilesPerProject)
    .flatMap((path) => {
      const facts = reading.optional(path, () => factsOfCrossFile(path, folder, reading));
      return facts?.cpu ? { ...common, name: posix.parse(path).name, folder, role: "hint" as const, ...facts } : [];
    });
  // A program for the PC often has cross files too, for other systems. Those are no more than an option.
  const hasLinkerScript = paths.some((path) => /\.lds?$/.test(path));
  if (all.length === 0 || !hasLinkerScript) return [];
  const builds = uniqueBy(all, ({ cpu, options }) =>
    JSON.stringify([cpu!.value.name, options.map(({ value }) => value)]),
  );

  const native = paths
    .filter((path) => isScript(path) && path !== source)
    .filter((path) => reading.optional(path, () => isForBuildMachine(reading.text(path) ?? "")))
    .map((path): Build => {
      const own = posix.dirname(path);
      return { ...common, name: posix.basename(own), folder: own, role: "main", isNative: true, options: [] };
    });
  return [...builds.slice(0, buildLimits.variantsPerProject), ...native];
}

/** A folder asks for something with `native:`, and builds nothing without it. */
function isForBuildMachine(text: string): boolean {
  const code = text.replace(stringOrComment, "");
  const isNative = (part: string): boolean => /\bnative\s*:(?!\s*false\b)/.test(part);
  const [, ...targets] = code.split(/\b(?:executable|(?:static_|shared_)?library)[ \t]*\(/);
  const [, ...dependencies] = code.split(/\bdependency[ \t]*\(/);
  return targets.length > 0 ? targets.every(isNative) : dependencies.some(isNative);
}

function factsOfCrossFile(path: string, folder: string, reading: Reading): ReturnType<typeof factsOf> | undefined {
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
  const words = [
    ...(cpu && cpuOfCore(cpu.value) ? [stated(`-mcpu=${cpu.value}`, cpu.origin)] : []),
    ...command.filter(({ value }) => value.startsWith("-")),
    // Before Meson 0.56 they were properties.
    ...["properties", "built-in options"].flatMap(
      (section) => values.get(`${section}.c_args`) ?? listOf(`${section}.cpp_args`),
    ),
  ];
  const compiler = command.find(({ value }) => isCompiler(value));
  return factsOf({ compiler, words, folder, chip: part ? stated(part, cpu.origin) : undefined }, path, reading);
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
