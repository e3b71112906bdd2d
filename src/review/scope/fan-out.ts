/**
 * Finds the untouched files that a change reaches. Any file can be included, whatever its ending, and one that comes or
 * goes can change what an `#include` or a `__has_include` means. Where there are more includers than can be checked in
 * good time, those that use the names on the changed lines go first.
 */
import { posix } from "node:path";
import type { Settings } from "../../config/settings.js";
import { isHeaderPath } from "../../files/language.js";
import { type Change, isCodePath, isIncludedPath } from "../change.js";
import { searchIncluders, type SearchLimits } from "./includers.js";
import { likeliestFirst } from "./likeliest.js";

export interface FanOutLimits extends SearchLimits {
  /** Untouched files to check. */
  readonly includers: number;
}

/** The search is sized for GitHub's API, where it comes to a handful of requests. */
export const defaultFanOutLimits: FanOutLimits = {
  // Every file of a firmware often includes its main header, and with its tests it may have a few hundred.
  includers: 300,
  searchedFiles: 1500,
  searchedBytes: 48 * 1024 * 1024,
};

export interface FanOut {
  readonly includers: readonly string[];
  readonly includersLeftOut: number;
  /** Counted only if a changed file is a header, or is seen to be included. */
  readonly filesNotSearched: number;
}

/** Documents, images and the files of other tools. A change to nothing but these is not worth a search. */
const otherFormats =
  /(?:\.(?:md|rst|adoc|html?|pdf|png|jpe?g|gif|svg|ico|ya?ml|toml|json|xml|py|sh|bat|js|ts|cmake|mk|lock)|(?:^|\/)(?:\.git\w+|Makefile|CMakeLists\.txt|Dockerfile|LICENSE|README))$/i;

/** Also adds to `change` the files that turn out to be code, because something includes them. */
export async function findIncluders(
  change: Change,
  settings: Settings,
  limits: FanOutLimits,
  isUnit: (path: string) => boolean,
): Promise<FanOut> {
  const { base, head } = change;
  const roots = change.differingPaths;
  if (roots.every((path) => otherFormats.test(path)))
    return { includers: [], includersLeftOut: 0, filesNotSearched: 0 };

  const search = { roots, earlier: base, fetched: change.headPaths };
  const { units, filesNotSearched, isIncluded } = await searchIncluders(head, search, settings, limits);
  const included = roots.filter((path) => isIncluded(path) || (!head.entries.has(path) && wasIncluded(path, change)));
  const code = new Set(
    [...included, ...roots.filter(isCodePath)].flatMap((path) => [base.realPathOf(path), head.realPathOf(path)]),
  );
  await change.admit((path) => code.has(path));

  const changed = new Set(change.headPaths);
  const untouched = units.filter((path) => !changed.has(path) && isUnit(path));
  const inner = new Set(untouched.filter((path) => isHeaderPath(path) && isIncluded(path)));
  const outer = untouched.filter((path) => !inner.has(path));
  const headers = change.headPaths.filter((path) => isIncludedPath(path) || isIncluded(path));
  const ranked = outer.length > limits.includers ? await likeliestFirst(outer, headers, change) : outer;
  const includersLeftOut = Math.max(0, ranked.length - limits.includers);
  // A header is checked through its includers. Where all those are checked and none reads it after all, as when the
  // `#include` is under an `#if` that no target takes, it is checked alone.
  const isWhole = includersLeftOut === 0 && filesNotSearched === 0;
  return {
    includers: [...ranked.slice(0, limits.includers), ...(isWhole ? inner : [])],
    includersLeftOut,
    filesNotSearched: included.length > 0 || roots.some(isIncludedPath) ? filesNotSearched : 0,
  };
}

/** Whether the change took away an `#include` of the file's name. */
function wasIncluded(path: string, { removedLines }: Change): boolean {
  const namesIt = (text: string): boolean => text.includes(posix.basename(path)) && /^\s*#/.test(text);
  return !isCodePath(path) && [...removedLines.values()].some((lines) => [...lines.values()].some(namesIt));
}
