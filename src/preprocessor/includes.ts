/** Which file an `#include` means, with or without configured include folders. */
import { posix } from "node:path";
import { entryOf } from "../source/maps.js";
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

/** The includer of a forced header. It lies at the root, where a compiler would be run. */
export const commandLinePath = "<command line>";

export function forcedInclude(name: string): Include {
  return { name, isQuoted: true, isNext: false };
}

/** `headerName` has its quotes or angle brackets, and may have more after them. */
export function parseInclude(headerName: string, isNext: boolean): Include | undefined {
  const name = headerNameAt(headerName, 0)?.slice(1, -1).trim();
  return name ? { name, isQuoted: headerName.startsWith('"'), isNext } : undefined;
}

/**
 * The includes of a text, whatever conditions they stand under, less those that a macro names.
 * Throws `UncheckableError` for a text that is past a limit.
 */
export function scanIncludes(source: string): Include[] {
  const { text } = new SplicedText(source, "the file");
  return outlineOf(text, "the file")
    .filter(({ kind }) => isInclude(kind))
    .flatMap(
      ({ kind, operandStart, end }) => parseInclude(text.slice(operandStart, end), kind === "include_next") ?? [],
    );
}

interface IncludeSearch {
  readonly includeFolders: readonly string[];
  readonly builtInHeader: (name: string) => SourceFile | undefined;
}

export class IncludeResolver {
  /** By include folders, then by includer, then by include. Every unit and target asks much the same questions. */
  private readonly lookups = new Map<string, Map<string, Map<string, Lookup>>>();
  private readonly folderKeys = new WeakMap<readonly string[], string>();

  constructor(private readonly tree: Pick<SourceTree, "paths" | "has">) {}

  /**
   * A path of the tree, a built-in header, or undefined for a missing include. It tries the includer's folder (for the
   * quoted form), the include folders and the built-in headers; then those folders in any letter case, as Windows
   * would; then any file whose path ends in the name. Of those, the nearest to the includer wins, and after that the
   * nearest to `mainPath`, so that a library finds the configuration header of the program it is built into.
   */
  resolve(
    include: Include,
    includerPath: string,
    { includeFolders, builtInHeader }: IncludeSearch,
    mainPath = includerPath,
  ): string | SourceFile | undefined {
    const lookup = this.lookUp(include, includerPath, includeFolders);
    if (lookup.found !== undefined || isAbsolute(lookup.name)) return lookup.found;
    const builtIn = builtInHeader(lookup.name);
    if (builtIn) return builtIn;

    const { inPlace, bySuffix, bySuffixInAnyCase } = (lookup.guesses ??= this.guess(lookup, includerPath));
    if (inPlace.length > 0) return inPlace.length === 1 ? inPlace[0] : undefined;
    if (bySuffix.length > 0) return nearest(bySuffix, includerPath, mainPath);
    return builtInHeader(lookup.name.toLowerCase()) ?? nearest(bySuffixInAnyCase, includerPath, mainPath);
  }

  private lookUp(include: Include, includerPath: string, folders: readonly string[]): Lookup {
    const folderKey = entryOf(this.folderKeys, folders, () => folders.join("\n"));
    const byIncluder = entryOf(this.lookups, folderKey, () => new Map<string, Map<string, Lookup>>());
    const byInclude = entryOf(byIncluder, includerPath, () => new Map<string, Lookup>());
    const form = include.isNext ? "next " : include.isQuoted ? '"' : "<";
    return entryOf(byInclude, form + include.name, () => {
      const name = posix.normalize(include.name.replaceAll("\\", "/"));
      const places = isAbsolute(name) ? [name] : placesOf({ ...include, name }, includerPath, folders);
      return { name, places, found: places.find((path) => this.tree.has(path)) };
    });
  }

  private guess({ name, places }: Lookup, includerPath: string): Guesses {
    const namesakes = (pathsByBaseName(this.tree.paths()).get(baseNameKey(name)) ?? []).filter(
      (path) => path !== includerPath,
    );
    const matchesByPlace = places.map(folded).map((place) => namesakes.filter((path) => folded(path) === place));
    const suffix = `/${name.replace(/^(\.\.\/)+/, "")}`;
    return {
      inPlace: matchesByPlace.find((matches) => matches.length > 0) ?? [],
      bySuffix: namesakes.filter((path) => `/${path}`.endsWith(suffix)),
      bySuffixInAnyCase: namesakes.filter((path) => folded(`/${path}`).endsWith(folded(suffix))),
    };
  }
}

/** The part of resolving an include that depends on neither the target nor the main file. */
interface Lookup {
  readonly name: string;
  /** Where a compiler would look, in order. */
  readonly places: readonly string[];
  readonly found: string | undefined;
  guesses?: Guesses;
}

interface Guesses {
  readonly inPlace: readonly string[];
  readonly bySuffix: readonly string[];
  readonly bySuffixInAnyCase: readonly string[];
}

function isAbsolute(name: string): boolean {
  return name.startsWith("/") || name.startsWith(":/", 1);
}

function placesOf({ name, isQuoted, isNext }: Include, includerPath: string, folders: readonly string[]): string[] {
  const places = folders.map((folder) => posix.join(folder, name));
  if (isNext) return places.slice(indexOfOwnFolder(folders, places, includerPath) + 1);
  return isQuoted ? [posix.join(posix.dirname(includerPath), name), ...places] : places;
}

/** Shared by the trees that have the same listing, as one with a fix laid over it has. */
const indexes = new WeakMap<readonly string[], Map<string, string[]>>();

function pathsByBaseName(paths: readonly string[]): ReadonlyMap<string, readonly string[]> {
  return entryOf(indexes, paths, () => {
    const index = new Map<string, string[]>();
    for (const path of paths) entryOf(index, baseNameKey(path), (): string[] => []).push(path);
    return index;
  });
}

export function baseNameKey(path: string): string {
  return folded(path.slice(path.lastIndexOf("/") + 1));
}

/** Without the differences that Windows and macOS overlook: letter case, and how an accent is encoded. */
function folded(path: string): string {
  return (/[^ -~]/.test(path) ? path.normalize() : path).toLowerCase();
}

/** The include folder that the includer was found in, or -1. */
function indexOfOwnFolder(folders: readonly string[], places: readonly string[], includerPath: string): number {
  const index = places.lastIndexOf(includerPath);
  return index >= 0 ? index : folders.findIndex((folder) => includerPath.startsWith(posix.join(folder, "/")));
}

/** Undefined for a tie. */
function nearest(paths: readonly string[], includerPath: string, mainPath: string): string | undefined {
  if (paths.length < 2) return paths[0];
  const measures = [
    (path: string) => sharedFolderCount(path, includerPath),
    (path: string) => sharedFolderCount(path, mainPath),
    (path: string) => -path.split("/").length,
  ];
  let best = paths;
  for (const measure of measures) {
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
