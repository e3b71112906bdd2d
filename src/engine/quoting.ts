import { siteOf } from "../preprocessor/site.js";
import type { TokenRange } from "../preprocessor/token.js";
import { textOf } from "../source/source-file.js";

const longestQuote = 60;

export function sourceOf(range: TokenRange): string | undefined {
  const { written } = siteOf(range);
  return written && textOf(written);
}

export function quote(range: TokenRange): string {
  const code = (sourceOf(range) ?? textInMacro(range)).replace(/(\\\r?\n|\s)+/g, " ").replaceAll("`", "'");
  if (code.length <= longestQuote) return `\`${code}\``;
  // The operator that a finding is about often comes last.
  const tail = code.slice(-longestQuote / 3).trimStart();
  return `\`${code.slice(0, longestQuote - tail.length - 3).trimEnd()}...${tail}\``;
}

/** A short expansion shows the values. A long one is easier to know by the macro's own words. */
function textInMacro(range: TokenRange): string {
  const expanded = expandedTextOf(range);
  const inBody = expanded.length > longestQuote ? siteOf(range).withinMacro?.span : undefined;
  return inBody ? textOf(inBody) : expanded;
}

/** Keeps the spacing of tokens that were neighbours where they were written, and never lets two words run together. */
function expandedTextOf({ tokens, first, last }: TokenRange): string {
  let text = "";
  for (let index = first; index <= last; index++) {
    const token = tokens[index]!;
    const previous = index > first ? tokens[index - 1] : undefined;
    const isSpaced =
      previous !== undefined &&
      (/\s/.test(previous.file.text[previous.end] ?? "") && /\s/.test(token.file.text[token.start - 1] ?? "")
        ? previous.text !== "(" && token.text !== ")"
        : /\w$/.test(previous.text) && /^\w/.test(token.text));
    text += isSpaced ? ` ${token.text}` : token.text;
  }
  return text;
}
