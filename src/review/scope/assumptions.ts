/** The search for variants as a review runs it, over the changed lines. */
import { uniqueBy } from "../../base/collections.js";
import { entryOf } from "../../base/maps.js";
import { memoize } from "../../base/memoised.js";
import { withoutComments } from "../../check/code-lines.js";
import { type Gap, gapKey, type Region } from "../../check/coverage/unchecked.js";
import { isIgnored } from "../../check/globs.js";
import type { Settings } from "../../config/settings.js";
import { mostReaders } from "../../run/check-run.js";
import type { ClosedGroup } from "../../variants/closed-groups.js";
import { explore } from "../../variants/explore.js";
import { regionOfGroup, type Variant } from "../../variants/subject.js";
import { type Change, isIncludedPath } from "../change.js";
import type { ReviewFinding } from "../findings.js";
import { type AnalysisOptions, compare, type Comparison } from "../match/compare.js";
import { likeliestFirst } from "./likeliest.js";

export interface AssumedChecks {
  readonly assumptions: readonly Variant<ReviewFinding>[];
  /** The groups with changed lines that no assumption opened. */
  readonly closed: readonly ClosedGroup[];
  /** Set where an assumption closed gaps of the plain comparison, or met a limit: that comparison with the gaps that stand. */
  readonly plain?: Comparison;
}

/** A header's group is opened through this many of the files that include it, and as many of those that may. */
const maxIncluders = 8;
/** The units that may be checked again: this many times those of the plain comparison, and at least so many. */
const budget = { timesPlain: 4, leastUnits: 400 };
const blankOrConditional = /^\s*(#\s*(if|el|endif).*)?$/;

export async function checkUnderAssumptions(
  change: Change,
  plain: Comparison,
  settings: Settings,
  options: AnalysisOptions,
): Promise<AssumedChecks> {
  const readers = new Map<string, Promise<string[]>>();
  const codeOf = memoize(withoutComments);
  const linesIn = ({ path, line, endLine }: Region): number[] => {
    const file = change.diffOf(path) && !isIgnored(path, settings) ? change.head.file(path) : undefined;
    const added = file ? [...change.addedLines(path).keys()] : [];
    return added.filter(
      (each) => line <= each && each <= endLine && !blankOrConditional.test(codeOf(file!).lineText(each)),
    );
  };
  const closedLines = plain.uncompiled.map(regionOfGroup).flatMap(({ path, ...group }): Region | [] => {
    const lines = linesIn({ path, ...group });
    return lines.length > 0 ? { path, line: lines[0]!, endLine: lines.at(-1)! } : [];
  });
  // All the trials together may open as many other files as the plain comparison.
  let readersLeft = mostReaders;
  const readersLeftOut: Gap[] = [];
  const explored = await explore({
    settings,
    plain,
    async check(files, assumed, switchesOn) {
      const focusLines = switchesOn ? closedLines : undefined;
      const run = await compare(change, files, assumed, {
        ...options,
        onProgress: undefined,
        focusLines,
        mostReaders: readersLeft,
      });
      readersLeft -= run.readersOpened;
      readersLeftOut.push(...run.coverage.gaps.filter(({ cause }) => cause === "search-limit"));
      return run;
    },
    linesIn,
    readersOf: ({ path }) => entryOf(readers, path, () => likeliestReaders(path, plain, change)),
    usesAllReaders: true,
    async read(paths) {
      await change.head.fetch(paths);
      return paths.flatMap((path) => change.head.file(path) ?? []);
    },
    costOf: () => 1,
    budget: Math.max(budget.leastUnits, budget.timesPlain * plain.units.length),
  });
  const { variants, closed } = explored;
  const gaps = uniqueBy([...explored.gaps, ...readersLeftOut], (gap) =>
    gap.cause === "search-limit" ? gapKey(gap) : gap,
  );
  const areOthers = explored.gaps.length < plain.coverage.gaps.length || readersLeftOut.length > 0;
  return {
    assumptions: variants,
    closed,
    ...(areOthers && { plain: { ...plain, coverage: { ...plain.coverage, gaps } } }),
  };
}

/** A file that uses the changed names may include the header only under the very macro that is to be assumed. */
async function likeliestReaders(path: string, { units }: Comparison, change: Change): Promise<string[]> {
  const best = async (among: Comparison["units"]): Promise<string[]> => {
    const paths = among.map((unit) => unit.path);
    return paths.length > maxIncluders ? (await likeliestFirst(paths, [path], change)).slice(0, maxIncluders) : paths;
  };
  const seen = units.filter(({ includes }) => includes.includes(path));
  const hidden = isIncludedPath(path) ? units.filter((unit) => !seen.includes(unit)) : [];
  const own = units.some((unit) => unit.path === path) ? [path] : [];
  return [...new Set([...own, ...(await best(seen)), ...(await best(hidden))])];
}
