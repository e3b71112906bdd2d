/** Finds the compiler commands that `make -n` would print, by walking the rules from each goal. */
import { posix } from "node:path";
import { type Stated, stated } from "../build.js";
import { shellWords } from "../command-line.js";
import { isCompiler } from "../cpus/compilers.js";
import { unlessUncheckable } from "../../base/errors.js";
import { isSourcePath } from "../listing.js";
import { wordsOf } from "../reading.js";
import { originalsOf } from "./copies.js";
import { stemOf, withStem } from "./functions.js";
import type { Makefile, Rule } from "./makefile.js";

export interface Command {
  readonly goal: string;
  readonly compiler: Stated;
  readonly words: readonly Stated[];
  readonly files: string[];
  /** It comes from Make's own rule for `.o` files, and not from the Makefile. */
  readonly isImplicit: boolean;
}

const builtInRules: readonly Rule[] = [".c", ".cc", ".cpp"].map((suffix) => ({
  target: "%.o",
  prerequisites: [`%${suffix}`],
  recipe: [stated(`$(COMPILE${suffix}) $<`, "")],
}));

export class DryRun {
  /** By their words, less the files that they name. */
  private readonly commands = new Map<string, Command>();
  private readonly visited = new Set<string>();
  private readonly patternRules: readonly Rule[];
  private readonly searchPaths: Makefile["searchPaths"];
  private readonly variablePatterns: readonly string[];
  private readonly originalOf: (path: string) => string;
  private goal = "";

  constructor(
    private readonly makefile: Makefile,
    private readonly source: string,
  ) {
    const folders = wordsOf(makefile.variables.valueOf("VPATH").replaceAll(":", " "));
    this.searchPaths = [...makefile.searchPaths, { pattern: "%", folders }];
    this.patternRules = [...makefile.patternRules.filter(({ recipe }) => recipe.length > 0), ...builtInRules];
    this.variablePatterns = [...makefile.targetVariables.keys()].filter((target) => target.includes("%"));
    this.originalOf = originalsOf(makefile);
  }

  /** The default goal comes first, so a file that several goals reach is compiled as plain `make` would. */
  run(): Command[] {
    const { variables, rules } = this.makefile;
    for (const goal of [...wordsOf(variables.valueOf(".DEFAULT_GOAL")), ...rules.keys()])
      this.visit((this.goal = goal));
    return [...this.commands.values()];
  }

  /** A file's path as the recipe would get it, with `vpath` applied. */
  locate(name: string): string | undefined {
    const { reading, folder } = this.makefile;
    const exists = (path: string): boolean => (
      reading.budget.spend(2),
      reading.listing.findFile(folder, path) !== undefined
    );
    if (exists(name)) return name;
    const original = this.originalOf(name);
    if (original !== name && exists(original)) return original;
    for (const { pattern, folders } of this.searchPaths) {
      const found = stemOf(pattern, name) === undefined ? undefined : folders.find((each) => exists(`${each}/${name}`));
      if (found !== undefined) return `${found}/${name}`;
    }
    return undefined;
  }

  private visit(target: string): void {
    const { variables, rules, targetVariables, reading } = this.makefile;
    reading.budget.spend();
    if (this.visited.has(target) || (!rules.has(target) && /\.(h|hpp|c|cc|cpp|s|S|ld)$/.test(target))) return;
    this.visited.add(target);
    reading.budget.spend(this.variablePatterns.length);
    const patterns = this.variablePatterns.filter((pattern) => stemOf(pattern, target) !== undefined);
    const assignments = [...patterns, target].flatMap((each) => targetVariables.get(each) ?? []);
    const names = assignments.map(({ name }) => name);
    // A target's own variables hold for all that it depends on.
    variables.scoped(names, () => {
      for (const assignment of assignments) variables.assign(assignment);
      const own = rules.get(target) ?? [];
      const rule = own.findLast(({ recipe }) => recipe.length > 0) ?? this.patternRuleFor(target);
      const prerequisites = [...new Set([rule, ...own].flatMap((each) => each?.prerequisites ?? []))];
      reading.budget.nested(() => prerequisites.forEach((each) => this.visit(each)));
      if (rule && prerequisites.some(isSourcePath))
        this.expandRecipe(
          rule,
          prerequisites.map((each) => (isSourcePath(each) && this.locate(each)) || each),
        );
      else if (rule?.recipe.some(({ value }) => /CC|CXX|cc |\+\+ |clang/.test(value)))
        this.expandRecipe(rule, prerequisites);
    });
  }

  private patternRuleFor(target: string): Rule | undefined {
    const { rules, reading } = this.makefile;
    reading.budget.spend(this.patternRules.length / 4);
    const matches = this.patternRules.flatMap((rule) => {
      // A pattern with no slash is matched against the name alone.
      const folder = rule.target.includes("/") ? "" : target.slice(0, target.lastIndexOf("/") + 1);
      const stem = stemOf(rule.target, target.slice(folder.length));
      if (!stem || rule.target === "%") return [];
      const prerequisites = rule.prerequisites.map((each) =>
        each.includes("%") ? folder + withStem(each, stem) : each,
      );
      return { ...rule, target, prerequisites, stem: folder + stem };
    });
    const isAtHand = (name: string): boolean => rules.has(name) || this.locate(name) !== undefined;
    const isObject = (name: string): boolean => /\.(o|obj)$/.test(name);
    const isCompiled = (name: string): boolean => isObject(name) && this.patternRuleFor(name) !== undefined;
    return (
      matches
        .sort((a, b) => a.stem.length - b.stem.length)
        // Only the first is asked for, since the others are often made by the build or lie in an SDK.
        .find(({ prerequisites: [first] }) => first !== undefined && isAtHand(first)) ??
      // `%.elf: $(OBJECTS)`, where another pattern makes the objects.
      (isObject(target) ? undefined : matches.find(({ prerequisites }) => prerequisites.some(isCompiled))) ??
      // `%.hex: %.elf`, where another pattern makes the `.elf`.
      matches.find(({ prerequisites: [first] }) => first !== undefined && /\.(elf|out|axf|a)$/.test(first))
    );
  }

  private expandRecipe({ target, recipe, stem = "" }: Rule, prerequisites: readonly string[]): void {
    const { variables, reading } = this.makefile;
    const all = reading.budget.text(prerequisites.join(" "));
    const automatic = Object.entries({ "@": target, "<": prerequisites[0] ?? "", "*": stem }).flatMap(
      ([name, value]) => [
        [name, value] as const,
        [`${name}D`, posix.dirname(value)] as const,
        [`${name}F`, posix.basename(value)] as const,
      ],
    );
    variables.with([...automatic, ["^", all], ["+", all], ["?", all]], () => {
      for (const { value, origin } of recipe) {
        variables.place = origin || this.source;
        for (const line of variables.expand(value).split("\n")) this.take(line, origin);
      }
    });
  }

  private take(line: string, origin: string): void {
    if (!/\.(c|cc|cpp|cxx|ino)\b/i.test(line)) return;
    this.makefile.reading.budget.spend(line.length / 10);
    const text = line.replace(/^[\s@+-]+/, "").replace(/;(?=\s)/g, " ;");
    // An apostrophe in an `echo` is no fault of the build's, but one in the compiler's flags is.
    const cut = (): string[] => shellWords(text, origin || this.source);
    const words = isCompiler(wordsOf(text)[0] ?? "") ? cut() : (unlessUncheckable(cut) ?? []);
    let start = 0;
    [...words, ";"].forEach((word, index) => {
      if (!/^(;|&&|\|\|?)$/.test(word)) return;
      this.takeCommand(words.slice(start, index), origin);
      start = index + 1;
    });
  }

  private takeCommand(words: readonly string[], origin: string): void {
    const { reading, folder, variables } = this.makefile;
    // A launcher such as `ccache` may come first.
    const at = words.slice(0, 3).findIndex((word) => isCompiler(word.replace(/^[(@]/, "")));
    if (at < 0 || /^(echo|printf)$/.test(words[0]!) || words.some((word) => /^-(E|M|MM)$/.test(word))) return;
    const rest = words.slice(at + 1);
    const files = rest.flatMap((word) => reading.listing.findSource(folder, word) ?? []);
    if (files.length === 0) return;
    // Whatever names this one file, such as its object or its listing, would make each command a build of its own.
    const shared = rest.filter(
      (word, index) =>
        !/^-(M[FTQ]?|Wa,|o)/.test(word) &&
        (word.startsWith("-") || /^-([DUI]|i\w+|-?target|-cpu|-preinclude)$/.test(rest[index - 1] ?? "")),
    );
    const key = JSON.stringify([words[at], shared]);
    const place = (word: string): Stated =>
      stated(
        word.startsWith("-I") ? `-I${this.originalOf(word.slice(2))}` : word,
        variables.origins.of(word) ?? (origin || this.source),
      );
    let command = this.commands.get(key);
    if (!command) {
      command = {
        goal: this.goal,
        compiler: place(words[at]!),
        words: shared.map(place),
        files: [],
        isImplicit: origin === "",
      };
      this.commands.set(key, command);
    }
    for (const file of files) command.files.push(file);
  }
}
