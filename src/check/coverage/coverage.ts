import { foldersHolding } from "../../frontend/preprocess/includes.js";
import type { SourceTree } from "../../files/source-tree.js";
import { groupBy } from "../../base/collections.js";
import { compareText, distinctLines } from "../findings/places.js";
import type { RunCoverage } from "../result.js";
import { type UnitResult, type Counts, mostOf, sumOfCounts } from "../unit-result.js";
import { distinctGaps, withoutSettled } from "./unchecked.js";

export function coverageOf(
  units: readonly UnitResult[],
  skipped: RunCoverage["skipped"],
  tree: Pick<SourceTree, "paths">,
): RunCoverage {
  const countsByPath = new Map<string, Counts>();
  for (const [path, counts] of units.flatMap((unit) => unit.counts)) {
    countsByPath.set(path, mostOf(countsByPath.get(path) ?? counts, counts));
  }
  const misses = groupBy(
    units.flatMap((unit) => unit.missingIncludes),
    (name) => name,
  );
  const missingIncludes = [...misses.keys()].sort();
  const { open, settled } = withoutSettled(units.flatMap((unit) => unit.gaps));
  const gaps = distinctGaps(open);
  const counts = sumOfCounts(countsByPath.values());
  const unparsed = gaps.filter(({ cause }) => cause === "unparsed");
  return {
    files: countsByPath.size,
    ...counts,
    conversionsUnknown: Math.max(0, counts.conversionsUnknown - settled.length),
    unread: distinctLines(unparsed.map(({ path, line }) => ({ path, line }))),
    gaps,
    missingIncludes,
    ambiguousIncludes: missingIncludes
      .map((name) => ({ name, folders: foldersHolding(name, tree.paths()).sort() }))
      .filter(({ folders }) => folders.length > 1)
      .sort((a, b) => misses.get(b.name)!.length - misses.get(a.name)!.length),
    reachedErrors: distinctLines(units.flatMap(({ reachedErrors }) => reachedErrors)),
    skipped: skipped.toSorted((a, b) => compareText(a.path, b.path)),
  };
}
