/** What a file's directives say about other files, whatever conditions they stand under. */
import { unlessUncheckable } from "../../base/errors.js";
import { type Include, parseInclude } from "../../frontend/preprocess/includes.js";
import { isInclude, outlineOf } from "../../frontend/preprocess/outline.js";
import { SplicedText } from "../../frontend/preprocess/spliced-text.js";
import { BlobTable } from "../../run/store/blob-table.js";
import type { Commit } from "../commit.js";

export interface IncludeScan {
  /** The files that it includes, or asks about with `__has_include`. */
  readonly named: readonly Include[];
  /** The operands of those that a macro names, such as the `BOARD` of `#include BOARD`. */
  readonly computed: readonly string[];
}

const nothing: IncludeScan = { named: [], computed: [] };

const scansByBlob = new BlobTable<IncludeScan>("includes", 8_000_000, ({ named, computed }) =>
  [...named.map(({ name }) => name), ...computed].reduce((size, text) => size + text.length + 40, 0),
);

export async function scansOf(paths: readonly string[], commit: Commit): Promise<Map<string, IncludeScan>> {
  const blobIdOf = (path: string): string => commit.entries.get(path)!.blobId;
  const known = await scansByBlob.open(paths.map(blobIdOf), commit.store);
  await commit.fetch(paths.filter((path) => !known.get(blobIdOf(path))));
  const scan = (path: string): IncludeScan => {
    const file = commit.file(path);
    const found = unlessUncheckable(() => scanText(file?.text ?? "")) ?? nothing;
    if (file) known.set(blobIdOf(path), found);
    return found;
  };
  return new Map(paths.map((path) => [path, known.get(blobIdOf(path)) ?? scan(path)]));
}

/** A header's name as an argument. In a condition that can only be for `__has_include`, if by way of another macro. */
const headerArgument = /\(\s*("[^"\r\n]+"|<[^<>\s]+>)\s*\)/g;
const computedProbe = /__has_include(?:_next)?\s*\(\s*(\w+\s*(?:\([^()]*\))?)/g;

/** Lines that may be such directives. Only the outline can tell them from comments and strings. */
const mayNameFile = [
  /(?:include|import)(?<=(?:[#:/\\]|__has_)\s*(?:include|import))(?:\\\r?\n|.)*/g,
  /#[ \t]*(?:el)?if\b(?:\\\r?\n|.)*?\(\s*["<](?:\\\r?\n|.)*/g,
];

/** Includes mostly stand at the top, and outlining the whole of every file would take most of a small review's time. */
function partWithIncludes(source: string): string {
  let end = 0;
  for (const pattern of mayNameFile) while (pattern.test(source)) end = Math.max(end, pattern.lastIndex);
  return source.slice(0, end);
}

function scanText(source: string): IncludeScan {
  const { text } = new SplicedText(partWithIncludes(source), "the file");
  const named: Include[] = [];
  const computed: string[] = [];
  for (const { kind, operandStart, end } of outlineOf(text, "the file")) {
    const operand = text.slice(operandStart, end);
    if (isInclude(kind)) {
      const include = parseInclude(operand, kind === "include_next");
      if (include) named.push(include);
      else computed.push(operand);
    } else if (kind === "if" || kind === "elif" || (kind === "define" && operand.includes("__has_include"))) {
      const isNext = operand.includes("__has_include_next");
      for (const [, name] of operand.matchAll(headerArgument))
        for (const form of new Set([false, isNext])) named.push(...[parseInclude(name!, form) ?? []].flat());
      for (const [, argument] of operand.matchAll(computedProbe)) computed.push(argument!);
    }
  }
  return { named, computed };
}
