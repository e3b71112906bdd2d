import { siteOf } from "../preprocessor/site.js";
import type { TokenRange } from "../preprocessor/token.js";
import { textOf } from "../source/source-file.js";

const longestQuote = 60;

export function sourceOf(range: TokenRange): string | undefined {
  const { written } = siteOf(range);
  return written && textOf(written);
}

export function quote(range: TokenRange): string {
  const code = (sourceOf(range) ?? expandedTextOf(range)).replace(/(\\\r?\n|\s)+/g, " ").replaceAll("`", "'");
  return `\`${code.length > longestQuote ? `${code.slice(0, longestQuote - 3).trimEnd()}...` : code}\``;
}

/** Keeps the spacing of tokens that were neighbours where they were written, and never lets two words run together. */
function expandedTextOf({ tokens, first, last }: TokenRange): string {
  let text = "";
  for (let index = first; index <= last && text.length <= longestQuote; index++) {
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
