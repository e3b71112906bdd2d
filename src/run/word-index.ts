/** Indexes the source files around those that are checked, so that the analysis can find the others that use a name. */

import { posix } from "node:path";
import { uniqueBy } from "../base/collections.js";
import { memoize } from "../base/memoised.js";
import { compareText } from "../check/findings/places.js";
import { targetsBuilding } from "../check/reading/front-end.js";
import { textIn } from "../check/reading/read-text.js";
import type { Settings } from "../config/settings.js";
import { languageOfPath, isHeaderPath } from "../files/language.js";
import { type FileWords, wordsOf } from "../index/words.js";
import { wrappersIn } from "../index/wrappers.js";
import type { Source } from "./sources.js";
import { type WordIndex, distanceBetween, filesSpelling } from "../program/sources.js";
import type { CheckRequest } from "./analyser.js";
import { BlobTable } from "./store/blob-table.js";

/** Besides the files that are checked. Past these, the furthest files are no part of the program. */
export const indexLimits = { files: 1500, bytes: 16 * 1024 * 1024 };

const wordsByBlob = new BlobTable<FileWords>("words", 32 * 1024 * 1024, (words) => words.byteLength);

export interface Index {
  readonly words: WordIndex;
  /** The word, and the macros and inline functions through which it can be used. Headers are scanned on the first call. */
  readonly aliasesOf: (word: string) => readonly string[];
}

export const emptyIndex: Index = { words: new Map(), aliasesOf: (word) => [word] };

export async function indexWords(
  source: Source,
  checked: readonly string[],
  { settings, since, store }: CheckRequest,
): Promise<Index> {
  const code = source.tree.paths().filter((path) => languageOfPath(path) && !/(^|\/)node_modules\//.test(path));
  const isUnit = (path: string): boolean => isUnitPath(path, settings) && !source.isBehindLink(path);
  // The last unit may still have to hear of one that a change deletes.
  if (!since && code.filter(isUnit).length < 2) return emptyIndex;
  const chosen = withinLimits(
    code.filter((path) => isHeaderPath(path) || isUnit(path)),
    checked,
    source,
  );
  // The headers come in the same batch. Asking for each unit's when it is opened would take a request and a restart.
  await source.fetch(chosen);
  const indexOf = await openWords(source, chosen, store);
  // A commit that is checked whole is the base of reviews to come, and those will ask for its headers' words.
  let headers = store && !since ? indexOf(chosen.filter(isHeaderPath)) : undefined;
  const wrappersOf = memoize((path: string) => wrappersIn(textIn(source.tree, path) ?? "", languageOfPath(path)!));
  const aliasesOf = memoize((word: string) => {
    headers ??= indexOf(chosen.filter(isHeaderPath));
    const aliases = new Set([word]);
    for (const alias of aliases) {
      for (const { name, mentions } of filesSpelling(headers, alias, "named").flatMap((path) => wrappersOf(path)))
        if (mentions.includes(alias)) aliases.add(name);
    }
    return [...aliases];
  });
  return { words: indexOf(chosen.filter(isUnit)), aliasesOf };
}

export function isUnitPath(path: string, settings: Settings): boolean {
  return languageOfPath(path) !== undefined && !isHeaderPath(path) && targetsBuilding(path, settings).length > 0;
}

/** Gives the way to index any of the paths. Only the files that the store does not know are scanned. */
async function openWords(
  source: Source,
  paths: readonly string[],
  store: CheckRequest["store"],
): Promise<(some: readonly string[]) => WordIndex> {
  const keyOf = (path: string): string | undefined =>
    source.blobIdOf(path) && `${languageOfPath(path)} ${source.blobIdOf(path)}`;
  const known = await wordsByBlob.open(
    paths.flatMap((path) => keyOf(path) ?? []),
    store,
  );
  const wordsIn = (path: string): FileWords | undefined => {
    const key = keyOf(path);
    const stored = key === undefined ? undefined : known.get(key);
    const text = stored ? undefined : textIn(source.tree, path);
    if (text === undefined) return stored;
    const words = wordsOf(text, languageOfPath(path)!);
    if (key !== undefined) known.set(key, words);
    return words;
  };
  return (some) =>
    new Map(
      some.flatMap((path) => {
        const words = wordsIn(path);
        return words ? [[path, words]] : [];
      }),
    );
}

/** The checked files, and the nearest of the others. */
function withinLimits(paths: readonly string[], checked: readonly string[], source: Source): string[] {
  const own = new Set(checked);
  const samples = uniqueBy(checked, (path) => posix.dirname(path));
  const distanceOf = memoize((folder: string) =>
    samples.reduce((least, path) => Math.min(least, distanceBetween(`${folder}/`, path)), Infinity),
  );
  const others = paths
    .filter((path) => !own.has(path))
    .map((path) => ({ path, distance: distanceOf(posix.dirname(path)) }))
    .sort((left, right) => left.distance - right.distance || compareText(left.path, right.path))
    .slice(0, indexLimits.files);
  let bytesLeft = indexLimits.bytes;
  const affordable = others.filter(({ path }) => {
    const sizeBytes = source.sizeOf(path);
    // A vendor's register header of many megabytes would use up the whole allowance.
    if (sizeBytes > Math.min(bytesLeft, indexLimits.bytes / 16)) return false;
    bytesLeft -= sizeBytes;
    return true;
  });
  return [...paths.filter((path) => own.has(path)), ...affordable.map(({ path }) => path)];
}
