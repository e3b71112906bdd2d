/** How one declared target looks for headers. */
import type { DeclaredTarget } from "../config/settings.js";
import type { IncludeSearch } from "../preprocessor/includes.js";
import type { Language } from "../source/language.js";
import { entryOf } from "../source/maps.js";
import { memoised } from "../source/memoised.js";
import { builtInHeader } from "../targets/headers.js";
import { matchesGlobs } from "./globs.js";

/** With no language, only the repository's headers are found. */
export function includeSearchOf(declared: DeclaredTarget, language?: Language): IncludeSearch {
  return {
    includeFolders: declared.include,
    builtInHeader: (name) => language && builtInHeader(declared.target, language, name),
    affinityOf: affinityFor(declared),
  };
}

/** A file that the target's `paths` take in counts most, and after that one in a folder of the target's name. */
const affinityFor = memoised(({ target, paths }: DeclaredTarget): ((path: string) => number) => {
  const name = lettersOf(target.name);
  const affinities = new Map<string, number>();
  const weigh = (path: string): number =>
    2 * Number(paths !== undefined && matchesGlobs(path, paths)) +
    Number(path.split("/").some((folder) => lettersOf(folder) === name));
  return (path) => entryOf(affinities, path, () => weigh(path));
});

/** `cortex-m4` has the folder `CortexM4`. */
function lettersOf(name: string): string {
  return name.toLowerCase().replace(/[_-]/g, "");
}
