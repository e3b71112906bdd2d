/**
 * A header that nothing includes is checked alone, on every target and in the language of its neighbours. So it may show
 * new faults though no file that it reads has changed: when it loses its last includer, or gets other neighbours.
 */
import { isBuiltAlike } from "../../check/changes/comparison.js";
import { isHeaderPath, languageOfPath } from "../../files/language.js";
import type { ComparableResult } from "../../run/check-run.js";
import type { Change } from "../change.js";
import type { Commit } from "../commit.js";
import { type Checks, growingBatches } from "../match/checks.js";
import { isChecked } from "./includers.js";

export interface Orphans {
  /** The headers that no source reads, and that may have been read otherwise in the base. */
  readonly headers: readonly string[];
  /** Those, and the headers that may include them and that no source reads either. */
  readonly toCheck: readonly string[];
}

const none: Orphans = { headers: [], toCheck: [] };

/** `result` is that of comparing the units which the change reaches. */
export async function findOrphans(result: ComparableResult, checks: Checks): Promise<Orphans> {
  const { change, settings } = checks;
  const { base, head } = change;
  const formerPaths = change.formerPaths;
  const headPaths = new Map([...formerPaths].map(([headPath, basePath]) => [basePath, headPath]));
  const goneUnits = change.differingPaths.filter((path) => {
    const stays = isChecked(path, head, settings) && base.realPathOf(path) === head.realPathOf(path);
    if (stays || !isChecked(path, base, settings)) return false;
    return !headPaths.has(path) || !isBuiltAlike(headPaths.get(path)!, path, settings);
  });
  const read = new Set<string>();
  const noteReads = ({ units }: ComparableResult): void => {
    for (const { path, includes } of units) if (!isHeaderPath(path)) includes.forEach((each) => read.add(each));
  };
  noteReads(result);
  const formerReads = goneUnits.length > 0 ? (await checks.preprocess("base", goneUnits)).units : [];
  const dropped = [
    ...new Set([
      ...(result.dropped ?? []),
      ...formerReads.flatMap(({ includes }) => includes),
      ...amongOtherSources(change),
    ]),
  ]
    .map((path) => headPaths.get(path) ?? path)
    .filter((path) => isHeaderPath(path) && isChecked(path, head, settings));
  const unread = (paths: readonly string[]): string[] => paths.filter((path) => !read.has(path));
  if (unread(dropped).length === 0) return none;

  const { units, filesNotSearched } = await checks.includersOf("head", unread(dropped));
  // An includer may be among the files that a limit leaves out.
  const sources = units.filter((path) => !isHeaderPath(path));
  if (filesNotSearched > 0 || sources.length > checks.limits.includers) return none;
  const compared = new Set(result.units.map(({ path }) => path));
  for (const batch of growingBatches(sources.filter((path) => !compared.has(path)))) {
    noteReads(await checks.preprocess("head", batch));
    if (unread(dropped).length === 0) return none;
  }
  return { headers: unread(dropped), toCheck: unread(units.filter(isHeaderPath)) };
}

/** The `.h` files below a folder that has come to hold only C++ sources, or has ceased to. */
function amongOtherSources({ base, head, differingPaths }: Change): string[] {
  const isSource = (path: string): boolean => languageOfPath(path) !== undefined && !isHeaderPath(path);
  const folders = new Set(
    differingPaths
      .filter((path) => isSource(path) && base.entries.has(path) !== head.entries.has(path))
      .flatMap((path) => ["", ...[...path.matchAll(/\//g)].map(({ index }) => path.slice(0, index + 1))]),
  );
  if (folders.size === 0) return [];
  const sourcesOf = ({ entries }: Commit): string[] => [...entries.keys()].filter(isSource);
  const sides = [sourcesOf(base), sourcesOf(head)];
  if (!sides.flat().some((path) => languageOfPath(path) === "c++")) return [];
  const turned = [...folders].filter((folder) => {
    const [before, now] = sides.map((sources) => {
      const below = sources.filter((path) => path.startsWith(folder));
      return below.length === 0 ? undefined : below.every((path) => languageOfPath(path) === "c++");
    });
    return before !== now;
  });
  return [...head.entries.keys()].filter(
    (path) => /\.h$/i.test(path) && base.entries.has(path) && turned.some((folder) => path.startsWith(folder)),
  );
}
