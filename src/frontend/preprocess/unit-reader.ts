/** Reads one translation unit: strings its files' stretches together, and carries out the directives between them. */
import type { Language } from "../../files/language.js";
import { isLfsPointer } from "../../files/lfs-pointer.js";
import { limits } from "../../base/limits.js";
import { SourceFile } from "../../files/source-file.js";
import { Budget, checkTokenCount, grouped, pastLimit, tooManyBrackets } from "./budget.js";
import { Expander } from "./expander.js";
import type { FileCache } from "./file-cache.js";
import { ReachedError } from "./groups.js";
import { commandLinePath, forcedInclude, type Include, parseInclude } from "./includes.js";
import type { LexedFile } from "./lexed-file.js";
import { MacroTable } from "./macro-table.js";
import { type PpToken, rootOf, spell } from "./pp-token.js";
import { Pragmas } from "./pragmas.js";
import type {
  BuildEnvironment,
  ConditionalGroup,
  ErrorDirective,
  PreprocessedUnit,
  TokenRun,
} from "./preprocessed-unit.js";
import { SpecialMacros, specialPrelude, type UnitFacts } from "./special-macros.js";
import { readStretch, type Stretch, type StretchContext } from "./stretch.js";

export interface UnitFiles {
  readonly cache: FileCache;
  resolve(include: Include, includer: SourceFile): string | SourceFile | undefined;
  load(path: string): LexedFile | undefined;
}

/** One reading of a file. */
interface Inclusion {
  readonly file: LexedFile;
  readonly groups: (readonly ConditionalGroup[])[];
  /** What `#line` has set. */
  presumedPath: string;
  lineShift: number;
}

/** The Arduino tools put `Arduino.h` before a sketch. Without it, the standard headers that it brings stand in. */
const sketchPrelude = new SourceFile(
  "<sketch>",
  `#include <Arduino.h>\n${["stdint", "stddef", "stdlib", "string", "math"]
    .map((name) => `#if __has_include(<${name}.h>)\n#include <${name}.h>\n#endif\n`)
    .join("")}`,
  true,
);

const commandLine = new SourceFile(commandLinePath, "");

class ReadUnit implements PreprocessedUnit {
  private allGroups: readonly ConditionalGroup[] | undefined;

  constructor(
    readonly mainFile: SourceFile,
    readonly language: Language,
    readonly runs: readonly TokenRun[],
    readonly files: readonly SourceFile[],
    readonly missingIncludes: readonly string[],
    readonly errors: readonly ErrorDirective[],
    private readonly groupsByStretch: readonly (readonly ConditionalGroup[])[],
  ) {}

  get groups(): readonly ConditionalGroup[] {
    return (this.allGroups ??= this.groupsByStretch.flat());
  }
}

export class UnitReader implements UnitFacts {
  private readonly budget = new Budget();
  private readonly macros = new MacroTable(this.budget);
  private readonly context: StretchContext;
  private readonly inclusions: Inclusion[] = [];
  private readonly onceOnly = new Set<LexedFile>();
  private includeCount = 0;
  private counter = 0;
  private tokenCount = 0;
  private bracketDepth = 0;

  private readonly runs: TokenRun[] = [];
  private readonly groups: (readonly ConditionalGroup[])[] = [];
  private readonly filesRead = new Set<SourceFile>();
  private readonly missingIncludes = new Set<string>();
  private readonly errors: ErrorDirective[] = [];

  constructor(
    private readonly main: LexedFile,
    private readonly environment: BuildEnvironment,
    private readonly files: UnitFiles,
  ) {
    const { macros, budget } = this;
    const expander = new Expander(macros, budget, new SpecialMacros(this));
    const pragmas = new Pragmas(files.cache.names, macros, this);
    this.context = { macros, budget, expander, pragmas, dialect: this };
  }

  read(): PreprocessedUnit {
    const { main, environment, groups } = this;
    this.filesRead.add(main.source);
    try {
      const preludes = [...environment.preludes, specialPrelude];
      if (/\.ino$/i.test(main.source.path)) preludes.push(sketchPrelude);
      for (const prelude of preludes) this.readFile(this.files.cache.supplied(prelude));
      for (const name of environment.forcedIncludes ?? []) this.readForced(name);
      if (!isLfsPointer(main.source)) this.readFile(main);
    } finally {
      this.macros.clear();
    }
    return new ReadUnit(
      main.source,
      environment.language,
      this.runs,
      [...this.filesRead],
      [...this.missingIncludes],
      this.errors,
      groups,
    );
  }

  private get current(): Inclusion {
    return this.inclusions.at(-1)!;
  }

  private readFile(file: LexedFile): void {
    this.inclusions.push({ file, groups: [], presumedPath: file.source.path, lineShift: 0 });
    for (let start = 0; start < file.directives.length;) {
      const stretch = readStretch(file, start, this.context);
      this.append(stretch);
      this.carryOut(file, stretch.stop);
      start = stretch.stop + 1;
    }
    this.inclusions.pop();
  }

  private readForced(name: string): void {
    const file = this.open(forcedInclude(name), commandLine);
    if (!file) this.missingIncludes.add(name);
    else if (file !== this.main && !this.onceOnly.has(file)) this.readFile(file);
  }

  private open(include: Include, includer: SourceFile): LexedFile | undefined {
    const found = this.files.resolve(include, includer);
    const file = typeof found === "string" ? this.files.load(found) : found && this.files.cache.supplied(found);
    if (file && typeof found === "string") this.filesRead.add(file.source);
    // A pointer's text is no C, and would spoil the declaration that follows the `#include`.
    return file && isLfsPointer(file.source) ? undefined : file;
  }

  private append({ runs, groups }: Stretch): void {
    for (const { tokens, depthChange, peakDepth } of runs) {
      if (this.bracketDepth + peakDepth > limits.bracketDepth) throw tooManyBrackets(rootOf(tokens[0]!));
      this.bracketDepth = Math.max(0, this.bracketDepth + depthChange);
      this.tokenCount += tokens.length;
      this.runs.push(tokens);
    }
    checkTokenCount(this.tokenCount);
    if (groups.length === 0) return;
    this.groups.push(groups);
    this.current.groups.push(groups);
  }

  private carryOut(file: LexedFile, index: number): void {
    const { kind } = file.directives[index]!;
    if (kind === "error") this.errors.push(new ReachedError(file, index, this.current.groups));
    else if (kind === "line") this.setLine(file, index);
    else if (kind === "pragma") this.context.pragmas.run(file.operand(index));
    else if (kind !== "end") this.include(file, index);
  }

  private include(includer: LexedFile, index: number): void {
    const { kind } = includer.directives[index]!;
    const isNext = kind === "include_next";
    const include = includer.include(index) ?? parseInclude(spell(this.expand(includer.operand(index))), isNext);
    const file = include && this.open(include, includer.source);
    if (!file) {
      this.missingIncludes.add(include?.name ?? spell(includer.operand(index)));
      return;
    }
    if (this.onceOnly.has(file)) return;
    if (kind === "import") this.onceOnly.add(file);

    if (this.inclusions.length >= limits.includeDepth) {
      const cause = this.inclusions.some((open) => open.file === file)
        ? `${file.source.path} includes itself, and `
        : "";
      throw pastLimit(`${cause}includes nest deeper than the limit of ${limits.includeDepth}`, includer.span(index));
    }
    if (++this.includeCount > limits.includesPerUnit) {
      throw pastLimit(
        `it follows more than the limit of ${grouped(limits.includesPerUnit)} includes`,
        includer.span(index),
      );
    }
    this.readFile(file);
  }

  private setLine(file: LexedFile, index: number): void {
    const [line, path] = this.expand(file.operand(index));
    if (!line || !/^\d{1,10}$/.test(line.text)) return;
    this.current.lineShift = Number(line.text) - file.source.positionOf(file.span(index).end).line - 1;
    if (path?.kind === "string") this.current.presumedPath = path.text.slice(1, -1).replace(/\\(.)/g, "$1");
  }

  // What conditions, pragmas and special macros ask.

  expand(tokens: readonly PpToken[]): readonly PpToken[] {
    this.budget.spend(tokens.length);
    return this.context.expander.expand(tokens, "text").tokens;
  }

  isDefined(macroName: string): boolean {
    return this.macros.lookUp(this.files.cache.names.get(macroName)) !== undefined;
  }

  isCpp(): boolean {
    return this.isDefined("__cplusplus");
  }

  includeOnlyOnce(): void {
    this.onceOnly.add(this.current.file);
  }

  pragma(text: string, at: PpToken): PpToken[] {
    return this.context.pragmas.runText(text, at);
  }

  presumedPlace({ file, start }: PpToken): { path: string; line: number } {
    const { presumedPath, lineShift } = this.current;
    if (this.current.file.hasLineDirective) this.macros.markUnrepeatable();
    return { path: presumedPath, line: file.positionOf(start).line + lineShift };
  }

  language(): Language {
    return this.unrepeatable(this.environment.language);
  }

  mainPath(): string {
    return this.unrepeatable(this.main.source.path);
  }

  includeLevel(): number {
    return this.unrepeatable(this.inclusions.length - 1);
  }

  nextCounter(): number {
    return this.unrepeatable(this.counter++);
  }

  hasInclude(headerName: string, isNext: boolean): boolean {
    const include = parseInclude(headerName, isNext);
    return this.unrepeatable(
      include !== undefined && this.files.resolve(include, this.current.file.source) !== undefined,
    );
  }

  private unrepeatable<T>(answer: T): T {
    this.macros.markUnrepeatable();
    return answer;
  }
}
