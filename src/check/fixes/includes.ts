/** Adds the `#include` lines that a fix needs, where the file's author would have put them. */
import { siteOf } from "../../frontend/preprocess/site.js";
import { entryOf } from "../../base/maps.js";
import { memoised } from "../../base/memoised.js";
import type { SourceFile } from "../../files/source-file.js";
import { builtInHeader } from "../../targets/headers.js";
import { lineCountOf, withoutComments } from "../code-lines.js";
import type { Inspection } from "../inspection.js";
import type { ProposedFix } from "../findings/observation.js";
import { editOfSpan, placeOfSpan } from "../findings/places.js";
import { clashesWithOwnNames } from "./header-clashes.js";
import { compareEdits, lineEndOf } from "./propose.js";
import type { Fix, Edit } from "../findings/finding.js";

/** The start of a file, up to its first declaration. */
interface Preamble {
  /** The standard headers that it includes under no condition, each with its line. */
  readonly headers: ReadonlyMap<string, number>;
  /** The lines before which a new include would stand well, the best first. */
  readonly openings: readonly number[];
}

/** Undefined where a header that it lacks cannot be added. */
export function withIncludes({ title, safety, edits, headers }: ProposedFix, inspection: Inspection): Fix | undefined {
  const { path, line } = edits[0]!;
  const file = inspection.files.get(path)!;
  const missing = [...new Set(headers)].filter((header) => !hasHeader(file, line, header, inspection));
  const clashes = (header: string): boolean =>
    entryOf(clashesOf(inspection), header, () => clashesWithOwnNames(header, inspection));
  if (missing.some(clashes)) return undefined;
  const includes = missing.map((header) => includeEdit(file, line, header));
  return { title, safety, edits: includes.concat(edits).sort(compareEdits) };
}

const clashesOf = memoised<Inspection, Map<string, boolean>>(() => new Map());

export function isIncludeEdit({ text }: Edit): boolean {
  return /^#include <[^>]+>\s+$/.test(text);
}

function hasHeader(file: SourceFile, line: number, header: string, inspection: Inspection): boolean {
  const { headers } = preambleOf(file);
  if (spellingsOf(header).some((name) => (headers.get(name) ?? Infinity) < line)) return true;
  // A header cannot count on what one of its includers happens to bring.
  if (file.path !== inspection.path) return false;
  const lines = arrivalLinesOf(inspection);
  return entryOf(lines, header, () => arrivalLineOf(header, inspection)) <= line;
}

function spellingsOf(header: string): string[] {
  return [header, `c${header.replace(/\.h$/, "")}`, ...(header === "stdint.h" ? ["inttypes.h"] : [])];
}

const arrivalLinesOf = memoised<Inspection, Map<string, number>>(() => new Map());

/** The line of the unit's own file from which every target has a standard header, by whatever route. */
function arrivalLineOf(header: string, { files, visits, path }: Inspection): number {
  // Real standard headers need not include each other as ours do, so the repository must ask for it somewhere.
  const isAskedFor = [...files.values()].some(({ text }) =>
    spellingsOf(header).some((name) => text.includes(`<${name}>`) || text.includes(`"${name}"`)),
  );
  if (!isAskedFor) return Infinity;
  const lines = visits.map(({ items, translation: { target, typed } }) => {
    const builtIn = builtInHeader(target, typed.language, header);
    const arrival = items.findIndex(({ file }) => file.isBuiltIn && file.path === builtIn?.path);
    const next = arrival < 0 ? undefined : items.slice(arrival).find(({ file }) => file.path === path);
    return next ? placeOfSpan(siteOf({ tokens: next.tokens, first: 0, last: 0 }).span).line : Infinity;
  });
  return Math.max(...lines);
}

function includeEdit(file: SourceFile, beforeLine: number, header: string): Edit {
  const line = preambleOf(file).openings.find((opening) => opening <= beforeLine) ?? 1;
  const start = file.lineStart(line);
  return editOfSpan({ file, start, end: start }, `#include <${header}>${lineEndOf(file, start)}`);
}

const preambleOf = memoised((file: SourceFile): Preamble => {
  const code = withoutComments(file);
  const guarded = /^\s*#\s*(?:ifndef\s+|if\s*!\s*defined[\s(]*)(\w+)[\s)]*#\s*define\s+\1[ \t]*1?[ \t]*[\r\n]/.test(
    code.text,
  );
  const headers = new Map<string, number>();
  const after = { standard: [] as number[], own: [] as number[], setUp: [] as number[] };
  let depth = guarded ? -1 : 0;
  for (let line = 1; line <= lineCountOf(file); line++) {
    const text = code.lineText(line).trim();
    if (text !== "" && !text.startsWith("#") && depth <= 0) break;
    while (code.lineText(line).endsWith("\\")) line++;
    if (/^#\s*if/.test(text)) depth++;
    else if (/^#\s*endif/.test(text)) depth--;
    if (depth !== 0 || startsInComment(file, line + 1)) continue;

    const standard = /^#\s*include\s*<([^>]+)>/.exec(text)?.[1];
    if (standard && !headers.has(standard)) headers.set(standard, line);
    if (standard) after.standard.unshift(line + 1);
    else if (/^#\s*include/.test(text)) after.own.unshift(line + 1);
    else if (isSetUp(text, guarded && after.setUp.length === 0)) after.setUp.unshift(line + 1);
  }
  return { headers, openings: [...after.standard, ...after.own, ...after.setUp, afterLeadingComment(file)] };
});

/** What must come before any include: a guard, or a feature-test macro. */
function isSetUp(directive: string, awaitsGuard: boolean): boolean {
  return (awaitsGuard ? /^#\s*define/ : /^#\s*(pragma\s+once|define\s+_\w+_SOURCE)/).test(directive);
}

function startsInComment(file: SourceFile, line: number): boolean {
  const previous = file.lineText(line - 1);
  return previous.lastIndexOf("/*") > previous.lastIndexOf("*/");
}

/** Below a licence or title, but never between a declaration and its own comment. */
function afterLeadingComment(file: SourceFile): number {
  const code = withoutComments(file);
  const firstCodeLine = code.positionOf(Math.max(code.text.search(/\S/), 0)).line;
  if (code.lineText(firstCodeLine).startsWith("#") && !/ignore|suppress/.test(file.lineText(firstCodeLine - 1))) {
    return firstCodeLine;
  }
  for (let line = firstCodeLine - 1; line > 1; line--) {
    const above = file.text.slice(0, file.lineStart(line));
    if (file.lineText(line).trim() === "" && above.lastIndexOf("/*") <= above.lastIndexOf("*/")) return line + 1;
  }
  return 1;
}
