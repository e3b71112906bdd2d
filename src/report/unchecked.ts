/** What every format says of code that went unchecked. Code is quoted in backticks, and the rest is text. */
import { groupBy } from "../base/collections.js";
import { includeAdvice, named, type Unchecked } from "../check/coverage/unchecked.js";
import type { Assessment } from "../check/result.js";
import { buildAdvice, coverageGaps, inCode, listInWords, plural, withCommas } from "./wording.js";

type Extent = Pick<Assessment, "coverage" | "scope">;
type ShownPath = (path: string) => string;

const placesListed = 5;

export function inScope({ coverage }: Pick<Assessment, "coverage">): Unchecked[] {
  return coverage.unchecked.filter((each) => each.inScope);
}

/** "Checked 93% of 1,200 lines of code." Rounded down, so that 100% means every line. */
export function shareChecked({ coverage: { lines }, scope }: Extent): string[] {
  if (lines.code === 0) return [];
  const percent = Math.floor((100 * lines.checked) / lines.code);
  return [`Checked ${percent}% of ${plural(lines.code, lineNoun(scope))} of code.`];
}

/** Such as "3 changed lines went unchecked". Empty when nothing in scope did. */
export function shortfall(result: Extent): string {
  const { lines, skipped } = result.coverage;
  const causes = new Set(inScope(result).map(({ cause }) => cause));
  const parts = [
    skipped.length > 0 && `${plural(skipped.length, "file")} could not be checked`,
    causes.has("config") && "part of the config or of a build file could not be read",
    causes.has("search-limit") && "not every file that this code reaches was checked",
  ].filter((part) => part !== false);
  const hasOtherCause = [...causes].some((cause) => !["skipped", "config", "search-limit"].includes(cause));
  const count = lines.code - lines.checked;
  if (hasOtherCause) parts.unshift(`${count > 0 ? plural(count, lineNoun(result.scope)) : "some code"} went unchecked`);
  return listInWords(parts);
}

/** The one step that mends the most. A config that could not be read comes first, as it may be the cause of the rest. */
export function likeliestMend(result: Extent): string | undefined {
  const advised = inScope(result).filter(({ advice }) => advice);
  const weigh = (gaps: readonly Unchecked[]): number =>
    gaps.reduce((sum, { cause, line, endLine }) => sum + (cause === "config" ? Infinity : endLine - line + 1), 0);
  const [likeliest] =
    [...groupBy(advised, ({ advice }) => advice).values()].sort((a, b) => weigh(b) - weigh(a))[0] ?? [];
  // A header that each board or port has its own copy of is where a project mostly sets its switches.
  const [unchosen] = result.coverage.ambiguousIncludes;
  return likeliest?.cause === "inactive" && unchosen ? includeAdvice(named(unchosen.name)) : likeliest?.advice;
}

/** Empty when nothing in scope went unchecked. */
export function incompleteNotes(result: Extent, failOnUnchecked: boolean): string[] {
  const what = shortfall(result);
  if (!what) return [];
  const mend = likeliestMend(result);
  const opening = failOnUnchecked ? "Incomplete, which is set to fail" : "Incomplete";
  return [`${opening}: ${what}.${mend ? ` Most likely mend: ${mend}.` : ""}`];
}

export function placeOfUnchecked({ path, line, endLine }: Unchecked, shownPath: ShownPath): string {
  return `${shownPath(path)}:${line}${endLine > line ? `-${endLine}` : ""}`;
}

/** What is listed but not in scope, in one sentence. */
export function outOfScopeNotes({ coverage }: Extent, shownPath: ShownPath = (path) => path): string[] {
  const others = coverage.unchecked.filter((each) => !each.inScope);
  if (others.length === 0) return [];
  const places = others.slice(0, placesListed).map((each) => inCode(placeOfUnchecked(each, shownPath)));
  if (others.length > placesListed) places.push(`${withCommas(others.length - placesListed)} more`);
  return [`Not in scope, being switched off or for a platform that is not declared: ${listInWords(places)}.`];
}

/** The background. A review also visits code that the change left alone, and keeps quiet about what is lacking there. */
export function backgroundNotes(result: Extent, shownPath?: ShownPath): string[] {
  if (result.scope === "files") return coverageGaps(result.coverage, shownPath);
  const mayLackHeader = inScope(result).some(({ cause }) => ["unknown-type", "unparsed", "inactive"].includes(cause));
  return mayLackHeader ? buildAdvice(result.coverage, shownPath) : [];
}

function lineNoun(scope: Assessment["scope"]): string {
  return scope === "change" ? "changed line" : "line";
}
