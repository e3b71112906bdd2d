/** How one declared target looks for headers. */
import type { DeclaredTarget } from "../../config/settings.js";
import type { IncludeSearch } from "../../frontend/preprocess/includes.js";
import type { Language, LanguageName } from "../../files/language.js";
import { entryOf } from "../../base/maps.js";
import { memoised, memoize } from "../../base/memoised.js";
import type { SourceFile } from "../../files/source-file.js";
import type { SourceTree } from "../../files/source-tree.js";
import { builtInHeader } from "../../targets/headers.js";
import { platformHeader } from "../../targets/platforms.js";
import { matchesGlobs } from "../globs.js";

type HeadersByName = Map<string, SourceFile | undefined>;

/** Every unit asks for the same few, hundreds of times over. */
const builtInHeadersOf = memoised<DeclaredTarget, Map<LanguageName | undefined, HeadersByName>>(() => new Map());

const platformHeadersOf = memoised((paths: readonly string[]) =>
  memoize((declared: DeclaredTarget) => memoize((name: string) => platformHeader(name, declared, paths))),
);

/** With no language, only the repository's headers are found. With a tree, a platform's model stands in for those that it lacks. */
export function includeSearchOf(
  declared: DeclaredTarget,
  language?: Language,
  tree?: Pick<SourceTree, "paths">,
): IncludeSearch {
  const headers = entryOf(builtInHeadersOf(declared), language?.name, () => new Map());
  return {
    includeFolders: declared.include,
    builtInHeader: (name) =>
      language &&
      (entryOf(headers, name, () => builtInHeader(declared.target, language, name)) ??
        (tree && platformHeadersOf(tree.paths())(declared)(name))),
    affinityOf: affinityFor(declared),
  };
}

const foldersForGcc = new Set(["gcc", "gnu"]);

/** A file that the target's `paths` take in counts most, then one in a folder of its name, and there one for its compiler. */
const affinityFor = memoised(({ target, paths }: DeclaredTarget): ((path: string) => number) => {
  const affinities = new Map<string, number>();
  const weigh = (path: string): number => {
    const folders = path.split("/").map(lettersOf);
    const isBuilt = paths !== undefined && matchesGlobs(path, paths);
    const isNamed = folders.includes(lettersOf(target.name));
    const isForCompiler = isNamed && "__GNUC__" in target.macros && folders.some((each) => foldersForGcc.has(each));
    return 4 * Number(isBuilt) + 2 * Number(isNamed) + Number(isForCompiler);
  };
  return (path) => entryOf(affinities, path, () => weigh(path));
});

/** `cortex-m4` has the folder `CortexM4`. */
function lettersOf(name: string): string {
  return name.toLowerCase().replace(/[_-]/g, "");
}
