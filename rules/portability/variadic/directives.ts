/** Reads a `printf` or `scanf` format into what each of its arguments must be (C17 7.21.6.1 and 7.21.6.2). */
import type { Expression, IntegerRank, Span, Target, Token } from "../../../src/check/rule-api.js";

export interface Directive {
  /** As the format has it, such as `%08lx`. */
  readonly text: string;
  /** `hh`, `l`, `z` and so on; empty for none. */
  readonly modifier: string;
  /** The conversion, or `*` for a width or a precision that an argument gives. */
  readonly letter: string;
  /** The modifier and the letter in the source, unless a macro such as `PRIu32` spells them. */
  readonly span: Span | undefined;
}

const grammars = {
  printf: /%([-+ #0']*(?:\d+|\*)?(?:\.(?:\d+|\*)?)?)(hh|ll|I64|I32|[hljztLq])?([%m]|[diouxXcsSpnaAeEfFgG])?/g,
  scanf: /%(\*?\d*)(hh|ll|I64|I32|[hljztLq])?(%|[diouxXcspnaAeEfFgG]|\[\^?\]?[^\]]*\])?/g,
};

/** It stops at a directive that C does not have, since what that takes is unknown. */
export function directivesOf({ tokens, first, last }: Expression, style: keyof typeof grammars): Directive[] {
  const literals = tokens.slice(first, last + 1);
  const format = literals.map(contentOf).join("");
  const directives: Directive[] = [];
  for (const { 0: text, 1: flags = "", 2: modifier = "", 3: letter, index } of format.matchAll(grammars[style])) {
    if (letter === undefined) break;
    if (letter === "%" || letter === "m" || (style === "scanf" && flags.startsWith("*"))) continue;
    for (const star of flags.match(/\*/g) ?? []) directives.push({ text, modifier: "", letter: star, span: undefined });
    const span = spanWithin(literals, index + 1 + flags.length, modifier.length + letter.length);
    directives.push({ text, modifier, letter, span });
  }
  return directives;
}

/** `"%d" PRIu16`: a macro spells the end of a directive, where the one before it has ended already. */
export function spareEndingIn({ tokens, first, last }: Expression): { directive: string; ending: string } | undefined {
  const literals = tokens.slice(first, last + 1);
  for (const [index, { file, start }] of literals.entries()) {
    const previous = literals[index - 1];
    const isWrittenNext =
      previous?.file === file && previous.end <= start && !/\S/.test(file.text.slice(previous.end, start));
    if (!previous || isWrittenNext) continue;
    // The modifier and the letter may be two literals.
    const ending = [1, 2]
      .map((count) =>
        literals
          .slice(index, index + count)
          .map(contentOf)
          .join(""),
      )
      .find((text) => /^(hh|ll|[hl])?[diouxX]$/.test(text));
    if (!ending) continue;
    const before = literals.slice(0, index).map(contentOf).join("");
    // In `"%%0%d" PRIu64` the output is itself a format, and the macro ends the directive that `%%` begins there.
    if (/%%\S*$/.test(before)) continue;
    const directive = [...before.matchAll(grammars.printf)].at(-1);
    if (directive && /^[diouxX]$/.test(directive[3] ?? "") && directive.index + directive[0].length === before.length)
      return { directive: directive[0], ending };
  }
  return undefined;
}

function contentOf({ text }: Token): string {
  return text.slice(1, -1);
}

function spanWithin(literals: readonly Token[], offset: number, length: number): Span | undefined {
  for (const { file, start, end, text } of literals) {
    const inner = text.length - 2;
    const isWritten = !file.isBuiltIn && file.text.slice(start, end) === text;
    if (offset < inner)
      return isWritten && offset > 0 && offset + length <= inner
        ? { file, start: start + 1 + offset, end: start + 1 + offset + length }
        : undefined;
    offset -= inner;
  }
  return undefined;
}

/** The size of the integer that a directive names, before any promotion. */
export function integerBytesOf({ modifier }: Directive, { integers, sizeType, ptrdiffType }: Target): number {
  const ranks: Record<string, IntegerRank> = {
    hh: "char",
    h: "short",
    "": "int",
    l: "long",
    z: sizeType.rank,
    t: ptrdiffType.rank,
  };
  return modifier === "I32" ? 4 : integers[ranks[modifier] ?? "long long"]!.sizeBytes;
}

export function takesInteger({ letter }: Directive): boolean {
  return "diouxX*".includes(letter);
}

export function takesFloating({ letter }: Directive): boolean {
  return "aAeEfFgG".includes(letter);
}
