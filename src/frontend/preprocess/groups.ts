/** Conditions, groups and `#error`s as later layers see them. Few are ever looked at, so their parts are worked out on demand. */
import type { SourceFile, Span } from "../../files/source-file.js";
import { isLineEnd } from "./characters.js";
import { commandLinePath } from "./includes.js";
import type { LexedFile } from "./lexed-file.js";
import type { Bindings } from "./macro-table.js";
import type { Macro } from "./macro.js";
import { spell } from "./pp-token.js";
import type { Condition, ConditionalGroup, ErrorDirective, MacroValue } from "./preprocessed-unit.js";

export class EvaluatedCondition implements Condition {
  constructor(
    private readonly file: LexedFile,
    readonly index: number,
    private readonly lookups: Bindings,
    readonly holds: boolean,
  ) {}

  get span(): Span {
    return this.file.span(this.index);
  }

  get macros(): string[] {
    return this.lookups.names.map(({ text }) => text);
  }

  get undefinedMacros(): string[] {
    return this.macros.filter((_, index) => !this.lookups.macros[index]);
  }

  macroNamed(name: string): Macro | undefined {
    return this.lookups.macros.find((each) => each?.name === name);
  }

  definitionOf(name: string): MacroValue | undefined {
    const macro = this.macroNamed(name);
    if (!macro) return undefined;
    const { isBuiltIn, path } = macro.definedAt.file;
    const text = spell(macro.definition.body.map(({ token }) => token));
    const isPlatformModel = /^<castwise\/.+\//.test(path);
    return { text, isCompilers: isBuiltIn && path !== commandLinePath && !isPlatformModel };
  }
}

/** Where a macro that a condition looked up was defined. */
export function placeOfDefinition(condition: Condition, name: string): Span | undefined {
  return condition instanceof EvaluatedCondition ? condition.macroNamed(name)?.definedAt : undefined;
}

export class Group implements ConditionalGroup {
  private knownBody: Span | undefined;

  constructor(
    private readonly lexed: LexedFile,
    /** Of the directive that opens it. */
    readonly index: number,
    readonly isTaken: boolean,
    /** All that were evaluated in its chain, of which the first `conditionCount` decided it. */
    private readonly evaluated: readonly EvaluatedCondition[],
    private readonly conditionCount: number,
  ) {}

  get file(): SourceFile {
    return this.lexed.source;
  }

  get chain(): string[] {
    const { lexed } = this;
    const chain: string[] = [];
    for (let index = this.evaluated[0]!.index; index <= this.index; index = lexed.directives[index]!.next) {
      const { kind } = lexed.directives[index]!;
      chain.push(kind === "else" ? "#else" : `#${kind} ${spell(lexed.operand(index))}`);
    }
    return chain;
  }

  get conditions(): Condition[] {
    return this.evaluated.slice(0, this.conditionCount);
  }

  get body(): Span {
    return (this.knownBody ??= this.findBody());
  }

  private findBody(): Span {
    const { directives, lexer } = this.lexed;
    const { text } = lexer.spliced;
    const opening = directives[this.index]!;
    const closing = directives[opening.next]!;
    const start = Math.min(opening.end + (text.startsWith("\r\n", opening.end) ? 2 : 1), closing.start);
    let end = closing.start;
    while (closing.kind !== "end" && end > start && !isLineEnd(text.charCodeAt(end - 1))) end--;
    return lexer.span(start, end);
  }
}

export class ReachedError implements ErrorDirective {
  constructor(
    private readonly file: LexedFile,
    private readonly index: number,
    /** Those met in this reading of the file, by stretch. */
    private readonly groupsOfFile: readonly (readonly ConditionalGroup[])[],
  ) {}

  get span(): Span {
    return this.file.span(this.index);
  }

  get message(): string {
    return spell(this.file.operand(this.index));
  }

  get groups(): ConditionalGroup[] {
    const { start } = this.span;
    return this.groupsOfFile.flat().filter(({ body }) => body.start <= start && start < body.end);
  }
}
