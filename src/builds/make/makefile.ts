/** Reads a Makefile as GNU Make's first phase does: it sets variables, takes conditionals and includes, and collects rules. */
import { posix } from "node:path";
import { UncheckableError } from "../../base/errors.js";
import { addTo } from "../../base/maps.js";
import { type Stated, stated, unknown } from "../build.js";
import type { Choice } from "../choices.js";
import { absolute } from "../listing.js";
import { type Reading, refuseConflicts, wordsOf } from "../reading.js";
import { filesMatching, stemOf, withStem } from "./functions.js";
import {
  type Assignment,
  closerOf,
  constant,
  indexOutside,
  splitArguments,
  type Variable,
  Variables,
} from "./variables.js";

export interface Rule {
  readonly target: string;
  readonly prerequisites: readonly string[];
  /** Shared by the targets of one line. */
  readonly recipe: Stated[];
  readonly stem?: string;
}

/** A conditional is `waiting` until one of its branches is taken, and `done` after that or within a skipped one. */
type Branch = "taken" | "waiting" | "done";

const defaults = { CC: "cc", CXX: "g++", MAKE: "make", MAKE_VERSION: "4.3", SHELL: "/bin/sh" };
const defaultCommands = {
  "COMPILE.c": "$(CC) $(CFLAGS) $(CPPFLAGS) $(TARGET_ARCH) -c",
  "COMPILE.cc": "$(CXX) $(CXXFLAGS) $(CPPFLAGS) $(TARGET_ARCH) -c",
  "COMPILE.cpp": "$(COMPILE.cc)",
};

export class Makefile {
  readonly variables: Variables;
  readonly rules = new Map<string, Rule[]>();
  readonly patternRules: Rule[] = [];
  /** By target or pattern. */
  readonly targetVariables = new Map<string, Assignment[]>();
  readonly searchPaths: { readonly pattern: string; readonly folders: readonly string[] }[] = [];
  /** As written. Whatever they would have set is unknown. */
  readonly missingIncludes: Stated[] = [];
  /** Variables that nothing sets, with the values that the Makefile provides for: what a user passes as `BOARD=x`. */
  readonly choices = new Map<string, string[]>();
  /** The same for variables that have a default from `?=`. */
  readonly defaulted = new Map<string, Choice & { readonly values: Map<string, string> }>();
  /** The file that such a value brings in, by `NAME=value`, where it lies in a folder of that name. */
  readonly ports = new Map<string, string>();
  /** The symbols under which a line such as `CFLAGS-$(CONFIG_X) += -mcpu=y` names a CPU, where no `.config` sets them. */
  readonly cpuSymbols = new Set<string>();
  readonly exported = new Set<string>();
  exportsAll = false;
  private recipe: Stated[] | undefined;

  constructor(
    readonly reading: Reading,
    readonly folder: string,
    given: ReadonlyMap<string, Variable>,
  ) {
    this.variables = new Variables(reading, folder, (text) => this.evaluate(text));
    const { values } = this.variables;
    for (const [name, text] of Object.entries({ ...defaults, CURDIR: absolute(folder), PWD: absolute(folder) }))
      values.set(name, constant(text, "default"));
    for (const [name, text] of Object.entries(defaultCommands))
      values.set(name, { ...constant(text, "default"), isRecursive: true });
    for (const [name, variable] of given) values.set(name, variable);
  }

  read(path: string): void {
    const text = this.reading.text(path) ?? "";
    refuseConflicts(text, path);
    const spelled = posix.relative(absolute(this.folder), absolute(path));
    const list = `${this.variables.valueOf("MAKEFILE_LIST")} ${spelled}`.trim();
    this.variables.values.set("MAKEFILE_LIST", constant(list, "file"));
    this.evaluate(text, path);
  }

  /** With no path, the text comes from `$(eval)`, and its place is that of the call. */
  private evaluate(text: string, path?: string): void {
    const { budget } = this.reading;
    const caller = this.variables.place;
    const lines = logicalLines(text);
    const branches: Branch[] = [];
    budget.allow(text.length / 4);
    this.recipe = undefined;
    budget.nested(() => {
      for (let index = 0; index < lines.length; index++) {
        budget.spend();
        const { number, raw } = lines[index]!;
        const origin = (this.variables.place = path === undefined ? caller : `${path}:${number}`);
        const isLive = (branches.at(-1) ?? "taken") === "taken";
        if (raw.startsWith("\t") && this.recipe) {
          if (isLive) this.recipe.push(stated(raw.trim(), origin));
          continue;
        }
        const line = withoutComment(raw).trimStart();
        if (line === "" || this.conditional(line, branches, origin)) continue;
        const [, modifiers, header] = /^((?:(?:override|export)\s+)*)define\s+([^\s=:+?].*)/.exec(line) ?? [];
        if (header !== undefined) {
          const end = endOfDefine(lines, index, origin);
          const body = lines.slice(index + 1, end).map((each) => each.raw);
          const operator = /[:+?]{0,2}=$/.exec(header.trim())?.[0] ?? "";
          const name = this.variables.expand(header.trim().slice(0, -operator.length || undefined)).trim();
          const overrides = modifiers!.includes("override");
          if (isLive) this.variables.assign({ name, operator, text: body.join("\n"), origin, overrides });
          index = end;
        } else if (isLive) this.statement(line, origin);
      }
    });
    if (branches.length > 0) throw new UncheckableError(`${path ?? caller} lacks an \`endif\``);
    this.recipe = undefined;
    this.variables.place = caller;
  }

  private conditional(line: string, branches: Branch[], origin: string): boolean {
    const [head, keyword] = /^(ifn?eq|ifn?def|else|endif)(?:\s+(?![\s:+?]*=)|$|(?=\())/.exec(line) ?? [];
    if (keyword === undefined) return false;
    const rest = line.slice(head!.length).trim();
    const [, tested, value] = /^(?:ifn?eq\s*)?\(\s*\$[({](\w+)[)}]\s*,\s*([\w.+-]+)\s*\)$/.exec(rest) ?? [];
    if (tested) this.defaulted.get(tested)?.values.set(value!, origin);
    if (keyword.startsWith("if")) {
      const isLive = (branches.at(-1) ?? "taken") === "taken";
      branches.push(!isLive ? "done" : this.holds(keyword, rest, origin) ? "taken" : "waiting");
      return true;
    }
    const branch = branches.pop();
    if (!branch) throw new UncheckableError(`${origin} has an \`${keyword}\` with no \`if\``);
    if (keyword === "endif") return true;
    const [further, test] = /^(ifn?eq|ifn?def)\s*/.exec(rest) ?? [];
    if (branch !== "waiting") branches.push("done");
    else branches.push(!test || this.holds(test, rest.slice(further!.length), origin) ? "taken" : "waiting");
    return true;
  }

  private holds(keyword: string, operands: string, origin: string): boolean {
    const { variables } = this;
    const isNegated = keyword.startsWith("ifn");
    if (keyword.endsWith("def")) return (variables.unexpanded(variables.expand(operands).trim()) !== "") !== isNegated;
    const [left, right] = operands.startsWith("(")
      ? splitArguments(operands.slice(1, closerOf(operands, 0)), 2).map((each) => each.trim())
      : (operands.match(/"[^"]*"|'[^']*'/g) ?? []).map((each) => each.slice(1, -1));
    if (right === undefined) throw new UncheckableError(`${origin} has an \`${keyword}\` that compares no two values`);
    const tested = /^\$[({](\w+)[)}]$/.exec(left!)?.[1];
    if (tested && !variables.values.has(tested) && /^[\w.+-]+$/.test(right)) addTo(this.choices, tested, right);
    return (variables.expand(left!) === variables.expand(right)) !== isNegated;
  }

  private statement(line: string, origin: string): void {
    const { variables } = this;
    this.recipe = undefined;
    const assignment = this.assignmentIn(line, origin);
    if (assignment) {
      const { name, operator, text } = assignment;
      // A default in a board's or an SDK's file is for other such files to override, and not for the user.
      const isOwn = posix.dirname(origin) === this.folder;
      if (operator === "?=" && isOwn && !variables.values.has(name) && /^[\w.+-]+$/.test(text.trim()))
        this.defaulted.set(name, { name, byDefault: text.trim(), values: new Map() });
      return variables.assign(assignment);
    }

    const [head, keyword] = /^([-s]?include|vpath|export|unexport|undefine)(?:\s+|$)/.exec(line) ?? [];
    if (keyword === undefined) return this.rule(line, origin);
    const rest = line.slice(head!.length);
    const words = wordsOf(variables.expand(rest));
    if (keyword.endsWith("include")) this.include(words, rest, keyword === "include", origin);
    else if (keyword === "vpath" && words[0])
      this.searchPaths.push({ pattern: words[0], folders: words.slice(1).flatMap((word) => word.split(":")) });
    else if (keyword === "undefine") for (const name of words) variables.values.delete(name);
    else if (keyword === "export") {
      this.exportsAll ||= rest === "";
      for (const name of words) this.exported.add(name);
    }
  }

  private assignmentIn(line: string, origin: string): Assignment | undefined {
    const at = indexOutside(line, ":=");
    const operator = at < 0 ? undefined : /^:{0,3}=/.exec(line.slice(at))?.[0];
    if (operator === undefined) return undefined;
    const sign = operator === "=" && "+?!".includes(line[at - 1] ?? " ") ? line[at - 1]! : "";
    const [modifiers] = /^(?:(?:override|export|private)\s+(?![\s:+?]*=))*/.exec(line)!;
    const written = line.slice(modifiers.length, at - sign.length).trim();
    const name = this.variables.expand(written).trim();
    if (modifiers.includes("export")) this.exported.add(name);
    const text = line.slice(at + operator.length).trimStart();
    // Some configuration compiles the files in `src-$(CONFIG_X)`, and with no `.config` all are as likely.
    const symbol = name.endsWith("-") ? /-\$[({](CONFIG_\w+)[)}]$/.exec(written)?.[1] : undefined;
    if (symbol && /(^|\s)-m(cpu|mcu|arch)=/.test(text)) this.cpuSymbols.add(symbol);
    if (symbol && wordsOf(text).every((word) => /\.(c|cc|cpp|o|S)$/.test(word)))
      return { name: `${name}y`, operator: "+=", text, origin };
    return { name, operator: sign + operator, text, origin, overrides: modifiers.includes("override") };
  }

  private include(words: readonly string[], written: string, isRequired: boolean, origin: string): void {
    const { listing } = this.reading;
    for (const word of words.flatMap((each) => (each.includes("*") ? filesMatching(this, each) : each))) {
      // Dependency files say nothing new, and are there only after a build.
      if (/\.(d|dep|depend)$/.test(word)) continue;
      const path = listing.findFile(this.folder, word);
      if (path !== undefined) this.read(path);
      else if (isRequired) this.missingIncludes.push(stated(written.trim(), origin));
      // With no `PORT`, `src/$(PORT)/Makefile` may well name another file.
      if (path === undefined || word.includes("//")) this.noteChoicesOfFile(written.trim());
      else this.noteAlternatives(written.trim(), origin);
    }
  }

  /** `include boards/$(BOARD)/board.mk` provides for each board that has such a file. */
  private noteChoicesOfFile(written: string): void {
    const { variables } = this;
    const open = [...written.matchAll(/\$[({](\w+)[)}]/g)].find(([, name]) => !variables.values.has(name!))?.[1];
    if (open === undefined) return;
    for (const { value, port } of this.valuesIn(written, open)) {
      addTo(this.choices, open, value);
      if (port !== undefined) this.ports.set(`${open}=${value}`, port);
    }
  }

  private noteAlternatives(written: string, origin: string): void {
    const choice = [...written.matchAll(/\$[({](\w+)[)}]/g)].map(([, name]) => this.defaulted.get(name!)).find(Boolean);
    if (choice) for (const { value } of this.valuesIn(written, choice.name)) choice.values.set(value, origin);
  }

  /** The values of a variable with which a path names a file. `port` is that file, where the value names its folder. */
  private valuesIn(written: string, open: string): { value: string; port: string | undefined }[] {
    const { variables } = this;
    const pattern = variables.with([[open, "*"]], () => variables.expand(written));
    const part = pattern.split("/").findLastIndex((each) => each.includes("*"));
    if (part < 0 || pattern.startsWith("*")) return [];
    const [name, fromEnd] = [pattern.split("/")[part]!.replace("*", "%"), part - pattern.split("/").length];
    return filesMatching(this, pattern).flatMap((path) => {
      const value = stemOf(name, path.split("/").at(fromEnd) ?? "");
      return value
        ? { value, port: fromEnd === -2 ? this.reading.listing.findFile(this.folder, path) : undefined }
        : [];
    });
  }

  private rule(line: string, origin: string): void {
    const { variables } = this;
    const colon = indexOutside(line, ":");
    if (colon < 0) {
      // Such a line is mostly an `$(eval)` or an `$(info)`, or else a recipe whose tab an editor has turned into spaces.
      const expanded = variables.expand(line);
      if (line.startsWith("$") && expanded.includes(":") && !expanded.includes("$")) this.evaluate(expanded);
      return;
    }
    const targets = wordsOf(variables.expand(line.slice(0, colon).replace(/&$/, ""))).map(withoutDot);
    const after = line.slice(colon + 1).replace(/^:/, "");
    const semicolon = indexOutside(after, ";");
    const rest = semicolon < 0 ? after : after.slice(0, semicolon);
    const assignment = this.assignmentIn(rest.trimStart(), origin);
    if (assignment) {
      for (const target of targets) addTo(this.targetVariables, target, assignment);
      return;
    }
    const recipe = (this.recipe = semicolon < 0 ? [] : [stated(after.slice(semicolon + 1).trim(), origin)]);
    const [first, second] = variables
      .expand(rest)
      .split("|", 1)[0]!
      .split(/:(?![\\/])/);
    const prerequisites = wordsOf(second ?? first!).map(withoutDot);
    this.reading.budget.spend(targets.length * (1 + prerequisites.length / 10));
    for (const target of targets) {
      const [, source, product] = /^(\.c|\.cc|\.cpp|\.cxx)(\.o|\.obj)$/.exec(target) ?? [];
      if (target === ".EXPORT_ALL_VARIABLES") this.exportsAll = true;
      else if (source) this.patternRules.push({ target: `%${product}`, prerequisites: [`%${source}`], recipe });
      else if (second !== undefined) {
        const stem = stemOf(withoutDot(first!.trim()), target) ?? unknown;
        addTo(this.rules, target, {
          target,
          prerequisites: prerequisites.map((each) => withStem(each, stem)),
          recipe,
          stem,
        });
      } else if (target.includes("%")) this.patternRules.push({ target, prerequisites, recipe });
      else if (!/^\.[A-Z_]+$/.test(target)) addTo(this.rules, target, { target, prerequisites, recipe });
    }
  }
}

function withoutDot(path: string): string {
  return path.replace(/^(\.\/+)+(?=.)/, "");
}

function withoutComment(line: string): string {
  const hash = line.search(/(?<!\\)#/);
  return (hash < 0 ? line : line.slice(0, hash)).replaceAll("\\#", "#");
}

interface Line {
  readonly number: number;
  readonly raw: string;
}

/** Joins continued lines. Blanks after the backslash are forgiven, as nobody means them. */
function logicalLines(text: string): Line[] {
  const lines: Line[] = [];
  let parts: string[] = [];
  [...text.split("\n"), ""].forEach((physical, index) => {
    const trimmed = physical.trimEnd();
    const continues = trimmed.endsWith("\\") && !trimmed.endsWith("\\\\");
    const part = continues ? trimmed.slice(0, -1).trimEnd() : trimmed;
    parts.push(parts.length > 0 ? part.trimStart() : part);
    if (continues) return;
    lines.push({ number: index + 2 - parts.length, raw: parts.join(" ") });
    parts = [];
  });
  return lines;
}

function endOfDefine(lines: readonly Line[], start: number, origin: string): number {
  for (let index = start + 1, depth = 1; index < lines.length; index++) {
    const keyword = /^ *(define|endef)(?:\s|$|#)/.exec(lines[index]!.raw)?.[1];
    if (keyword && (depth += keyword === "define" ? 1 : -1) === 0) return index;
  }
  throw new UncheckableError(`${origin} has a \`define\` with no \`endef\``);
}
