/**
 * What a stored answer needs of the list of a tree's files, so that a file can come or go without voiding the others'.
 * An `#include` can only mean a file of its own base name, and the linker looks for `queue.c` beside `queue.h`. So a file
 * matters if its name, less the ending, was sought.
 */
import { groupBy } from "../../base/collections.js";
import { memoised, memoize } from "../../base/memoised.js";
import { liesAmongCpp } from "../../check/reading/header-language.js";
import { isHeaderPath } from "../../files/language.js";
import { baseNameKey } from "../../frontend/preprocess/includes.js";
import { platformsHeldIn } from "../../targets/platforms.js";

export function stemOfName(name: string): string {
  return baseNameKey(name.replaceAll("\\", "/")).replace(/\.[^.]*$/, "");
}

const surveyOf = memoised((paths: readonly string[]) => ({
  byStem: groupBy(paths, stemOfName),
  platforms: platformsHeldIn(paths),
  isAmongCpp: memoize((path: string) => isHeaderPath(path) && liesAmongCpp(path, paths)),
}));

/** Equal for two lists under which a unit that sought these stems is read alike. */
export function listingFor(
  unitPaths: readonly string[],
  stems: readonly string[],
  paths: readonly string[],
): unknown[] {
  const { byStem, platforms, isAmongCpp } = surveyOf(paths);
  return [stems.flatMap((stem) => byStem.get(stem) ?? []), platforms, unitPaths.filter(isAmongCpp)];
}
