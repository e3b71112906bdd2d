/** Which file an `#include` means, with or without configured include folders. */
import { posix } from "node:path";
import type { SourceFile } from "../source/source-file.js";
import type { SourceTree } from "../source/source-tree.js";
import { headerNameAt, isInclude, outlineOf } from "./outline.js";
import { SplicedText } from "./spliced-text.js";

export interface Include {
  /** As written, without its quotes or angle brackets. */
  readonly name: string;
  readonly isQuoted: boolean;
  /** `#include_next`. */
  readonly isNext: boolean;
}

/** `headerName` has its quotes or angle brackets, and may have more after them. */
export function parseInclude(headerName: string, isNext: boolean): Include | undefined {
  const name = headerNameAt(headerName, 0)?.slice(1, -1).trim();
  return name ? { name, isQuoted: headerName.startsWith('"'), isNext } : undefined;
}

/**
 * The includes of a text, whatever conditions they stand under, less those that a macro names.
 * Throws `UncheckableError` for a text with too many directives.
 */
export function scanIncludes(source: string): Include[] {
  const { text } = new SplicedText(source);
  return outlineOf(text, "the file")
    .filter(({ kind }) => isInclude(kind))
    .flatMap(
      ({ kind, operandStart, end }) => parseInclude(text.slice(operandStart, end), kind === "include_next") ?? [],
    );
}

export interface IncludeSearch {
  readonly includeFolders: readonly string[];
  readonly builtInHeader: (name: string) => SourceFile | undefined;
}

export class IncludeResolver {
  private pathsByBaseName: Map<string, string[]> | undefined;

  constructor(private readonly tree: Pick<SourceTree, "paths" | "has">) {}

  /**
   * A path of the tree, a built-in header, or undefined for a missing include. It tries the includer's folder (for the
   * quoted form), the include folders and the built-in headers; then those folders in any letter case, as Windows
   * would; then any file whose path ends in the name. Of those, the nearest to the includer wins, and after that the
   * nearest to `mainPath`, so that a library finds the configuration header of the program it is built into.
   */
  resolve(
    { name: written, isQuoted, isNext }: Include,
    includerPath: string,
    { includeFolders, builtInHeader }: IncludeSearch,
    mainPath = includerPath,
  ): string | SourceFile | undefined {
    const name = posix.normalize(written.replaceAll("\\", "/"));
    if (name.startsWith("/") || /^[a-z]:\//i.test(name)) return this.tree.has(name) ? name : undefined;

    let places = includeFolders.map((folder) => posix.join(folder, name));
    if (isNext) places = places.slice(indexOfOwnFolder(includeFolders, places, includerPath) + 1);
    else if (isQuoted) places.unshift(posix.join(posix.dirname(includerPath), name));
    const found = places.find((path) => this.tree.has(path)) ?? builtInHeader(name);
    if (found) return found;

    const namesakes = this.namesakes(name).filter((path) => path !== includerPath);
    for (const place of places) {
      const matches = namesakes.filter((path) => folded(path) === folded(place));
      if (matches.length > 0) return matches.length === 1 ? matches[0] : undefined;
    }
    const suffix = `/${name.replace(/^(\.\.\/)+/, "")}`;
    const exact = namesakes.filter((path) => `/${path}`.endsWith(suffix));
    if (exact.length > 0) return nearest(exact, includerPath, mainPath);
    const inexact = namesakes.filter((path) => folded(`/${path}`).endsWith(folded(suffix)));
    return builtInHeader(name.toLowerCase()) ?? nearest(inexact, includerPath, mainPath);
  }

  private namesakes(name: string): readonly string[] {
    if (!this.pathsByBaseName) {
      this.pathsByBaseName = new Map();
      for (const path of this.tree.paths()) {
        const paths = this.pathsByBaseName.get(baseNameKey(path));
        if (paths) paths.push(path);
        else this.pathsByBaseName.set(baseNameKey(path), [path]);
      }
    }
    return this.pathsByBaseName.get(baseNameKey(name)) ?? [];
  }
}

export function baseNameKey(path: string): string {
  return folded(path.slice(path.lastIndexOf("/") + 1));
}

/** Without the differences that Windows and macOS overlook: letter case, and how an accent is encoded. */
function folded(path: string): string {
  return path.normalize().toLowerCase();
}

/** The include folder that the includer was found in, or -1. */
function indexOfOwnFolder(folders: readonly string[], places: readonly string[], includerPath: string): number {
  const index = places.lastIndexOf(includerPath);
  return index >= 0 ? index : folders.findIndex((folder) => includerPath.startsWith(posix.join(folder, "/")));
}

/** Undefined for a tie. */
function nearest(paths: readonly string[], includerPath: string, mainPath: string): string | undefined {
  const measures = [
    (path: string) => sharedFolderCount(path, includerPath),
    (path: string) => sharedFolderCount(path, mainPath),
    (path: string) => -path.split("/").length,
  ];
  let best = paths;
  for (const measure of measures) {
    if (best.length < 2) break;
    const scores = best.map(measure);
    const highest = scores.reduce((a, b) => Math.max(a, b));
    best = best.filter((_, index) => scores[index] === highest);
  }
  return best.length === 1 ? best[0] : undefined;
}

export function sharedFolderCount(a: string, b: string): number {
  let count = 0;
  for (let index = 0; index < a.length && a[index] === b[index]; index++) if (a[index] === "/") count++;
  return count;
}
