/** Which of the repository's source files are worth opening for a name. Nothing here parses a file for a target. */

import { posix } from "node:path";
import { LRUCache } from "lru-cache";
import { entryOf } from "../base/maps.js";
import { memoize } from "../base/memoised.js";
import type { FileOutline } from "../index/file-outline.js";
import { entryOfWord, type FileWords, hasEntry, type WordUse } from "../index/words.js";
import { suggests } from "../models/hints.js";

/** By the path of each source file that some target builds. */
export type WordIndex = ReadonlyMap<string, FileWords>;

/** A name that more files than this use is a part of the project's interface, and its uses are not followed. */
export const mostUsers = 12;

/** Equally near definitions of one name, as a repository with many ports has. More than this are not even opened. */
export const mostRivals = 4;

export class SourceFinder {
  private readonly spellers = new Map<string, readonly string[]>();
  private readonly outlineOf: (path: string) => FileOutline | undefined;

  constructor(
    private readonly words: WordIndex,
    outline: (path: string) => FileOutline | undefined,
  ) {
    this.outlineOf = memoize(outline);
  }

  /** Sorted by path. */
  spelling(word: string, use: WordUse): readonly string[] {
    return entryOf(this.spellers, `${use} ${word}`, () => filesSpelling(this.words, word, use));
  }

  /** False only where the file surely has no definition that another unit could link to. */
  mayDefine(path: string, name: string): boolean {
    const outline = this.outlineOf(path);
    return (
      !outline ||
      outline.functions.some((each) => each.name === name && !each.isStatic) ||
      outline.variables.includes(name) ||
      outline.fileScopeMentions.includes(name)
    );
  }

  /** `queue.c` for `queue.h`. A macro may build the name that it defines, and then no file spells it. */
  implementing(header: string): string[] {
    const stem = posix.parse(header).name;
    return [...this.words.keys()].filter((path) => posix.parse(path).name === stem).sort();
  }
}

export function filesSpelling(words: WordIndex, word: string, use: WordUse): string[] {
  const wanted = entryOfWord(word, use);
  const paths: string[] = [];
  words.forEach((spelled, path) => hasEntry(spelled, wanted) && paths.push(path));
  return paths.sort();
}

/** The steps up and down the tree from the folder of one file to that of another. */
export function distanceBetween(left: string, right: string): number {
  const [one, other] = [left, right].map((path) => path.split("/").slice(0, -1)) as [string[], string[]];
  return one.length + other.length - 2 * sharedDepth(one, other);
}

/** Tests and examples are programs of their own: they use the library, which is not linked with them. */
export function isPartOfSameProgram(candidate: string, asker: string): boolean {
  return asker.startsWith(sampleFolderOf(candidate));
}

/** The innermost folder of tests or examples around a file, with its last slash. Empty if there is none. */
export function sampleFolderOf(path: string): string {
  return sampleFolders.memo(path);
}

const sampleFolders = new LRUCache<string, string>({
  max: 20_000,
  memoMethod(path) {
    const folders = path.split("/").slice(0, -1);
    const depth = folders.findLastIndex((folder) => suggests(folder, "samples")) + 1;
    return depth === 0 ? "" : `${folders.slice(0, depth).join("/")}/`;
  },
});

function sharedDepth(left: readonly string[], right: readonly string[]): number {
  const depth = left.findIndex((folder, index) => folder !== right[index]);
  return depth < 0 ? left.length : depth;
}
