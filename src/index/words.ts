/**
 * The words that a file spells, as a small sorted table of hashes. It is the index's first step: scanning is some twenty
 * times faster than outlining, so every file gets this, and tree-sitter reads only those that have a wanted word.
 * Two words can share a hash, which costs a needless look at a file and never hides one.
 */

import type { LanguageName } from "../files/language.js";

export type FileWords = Uint32Array;

export type WordUse =
  /** Anywhere outside comments and strings. */
  | "named"
  /** Outside the bodies of functions, where it may be defined. */
  | "declared"
  /** It may be a member that is stored in, or a type that is initialised with braces. */
  | "filled";

const useBits: Readonly<Record<WordUse, number>> = { named: 0, declared: 1, filled: 2 };

export function entryOfWord(word: string, use: WordUse): number {
  let hash = 0;
  for (let at = 0; at < word.length; at++) hash = mix(hash, word.charCodeAt(at));
  return entryFor(hash, use);
}

export function hasEntry(words: FileWords, wanted: number): boolean {
  let low = 0;
  let high = words.length;
  while (low < high) {
    const middle = (low + high) >> 1;
    if (words[middle]! < wanted) low = middle + 1;
    else high = middle;
  }
  return words[low] === wanted;
}

function mix(hash: number, code: number): number {
  return Math.imul(hash ^ code, 0x0100_0193) ^ (hash >>> 15);
}

function entryFor(hash: number, use: WordUse): number {
  return ((hash << 2) | useBits[use]) >>> 0;
}

const [slash, star, quote, apostrophe, backslash, newline] = [..."/*\"'\\\n"].map((each) => each.charCodeAt(0));

function isInWord(code: number): boolean {
  return (
    (code >= 97 && code <= 122) ||
    (code >= 65 && code <= 90) ||
    (code >= 48 && code <= 57) ||
    code === 95 ||
    code === 36 ||
    code > 127
  );
}

export function wordsOf(text: string, language: LanguageName): FileWords {
  const entries = new Set<number>();
  const add = (hash: number, use: WordUse): unknown => entries.add(entryFor(hash, use) | 0);
  /** The words since the last `;`, `{` or `}`. */
  let statement: number[] = [];
  let bodyDepth = 0;
  let hasParameters = false;
  let previous = "";
  for (let at = 0; at < text.length;) {
    const code = text.charCodeAt(at);
    if (code <= 32) at++;
    else if (isInWord(code)) {
      let hash = 0;
      for (let next = code; isInWord(next); next = text.charCodeAt(++at)) hash = mix(hash, next);
      if (code <= 57 && code >= 48) continue;
      add(hash, "named");
      if (bodyDepth === 0) add(hash, "declared");
      // C++ names the members of `this` bare, and initialises them with brackets.
      if (language === "c++" || ((previous === "." || previous === ">") && mayBeStoredIn(text, at)))
        add(hash, "filled");
      statement.push(hash);
      previous = "";
    } else if (code === slash || code === quote || code === apostrophe) at = afterCommentOrLiteral(text, at);
    else {
      const sign = text[at]!;
      if (sign === "{" && (previous === "=" || (previous === ")" && statement.length <= 4)))
        for (const hash of statement) add(hash, "filled");
      if (sign === "{" && (bodyDepth > 0 || hasParameters || previous === "=")) bodyDepth++;
      // The branches of an `#if` may each open a brace. One that closes at the start of a line ends them all.
      if (sign === "}") bodyDepth = text.charCodeAt(at - 1) === newline ? 0 : Math.max(bodyDepth - 1, 0);
      if (sign === ")") hasParameters = true;
      if (sign === ";" || sign === "{" || sign === "}") [statement, hasParameters] = [[], false];
      previous = sign;
      at++;
    }
  }
  return Uint32Array.from(entries).sort();
}

const storeAfterMember = /\s*(?:[-+|&]?=(?!=)|\[|\+\+|--|[,)])/y;

/** Before `,` or `)` its address may be what is passed. */
function mayBeStoredIn(text: string, at: number): boolean {
  storeAfterMember.lastIndex = at;
  if (!storeAfterMember.test(text)) return false;
  const isLast = ",)".includes(text[storeAfterMember.lastIndex - 1]!);
  return !isLast || /&[\w.>\-[\]]*$/.test(text.slice(Math.max(0, at - 80), at));
}

function afterCommentOrLiteral(text: string, start: number): number {
  const code = text.charCodeAt(start);
  const orEnd = (found: number, length: number): number => (found < 0 ? text.length : found + length);
  if (code === slash) {
    const next = text.charCodeAt(start + 1);
    if (next === star) return orEnd(text.indexOf("*/", start + 2), 2);
    if (next !== slash) return start + 1;
  }
  for (let at = start + 1; at < text.length; at++) {
    const next = text.charCodeAt(at);
    if (next === newline || next === 13 || (next === code && code !== slash)) return at + 1;
    if (next === backslash) at++;
  }
  return text.length;
}
