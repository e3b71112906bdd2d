/**
 * Finds the files of a commit that include given ones, directly or through others. Nothing says who includes a file, so
 * the sources have to be read: the nearest first, up to a limit. Every branch of an `#if` is followed, so an includer may
 * be imagined, but none is missed.
 */
import { posix } from "node:path";
import { addTo } from "../../base/maps.js";
import { memoised } from "../../base/memoised.js";
import { groupBy } from "../../base/collections.js";
import { compareText } from "../../check/findings/places.js";
import { isIgnored } from "../../check/globs.js";
import { targetsBuilding } from "../../check/reading/front-end.js";
import { includeSearchOf } from "../../check/reading/include-search.js";
import type { Settings } from "../../config/settings.js";
import { isHeaderPath, languageOfPath } from "../../files/language.js";
import { snapshotTree } from "../../files/snapshot-tree.js";
import {
  baseNameKey,
  commandLinePath,
  forcedInclude,
  type Include,
  IncludeResolver,
} from "../../frontend/preprocess/includes.js";
import { sharedFolderCount } from "../../frontend/preprocess/likeliest-header.js";
import { isCodePath } from "../change.js";
import type { Commit } from "../commit.js";
import { resolveComputedIncludes } from "./computed-includes.js";
import { type IncludeScan, scansOf } from "./include-scan.js";

export interface SearchLimits {
  /** Files to read in search of includers. */
  readonly searchedFiles: number;
  readonly searchedBytes: number;
}

export interface Search {
  /** The files whose includers are wanted. The commit may lack some, if `earlier` has them. */
  readonly roots: readonly string[];
  /** An include that means another file there, or none, counts as reaching a root. */
  readonly earlier?: Commit;
  /** Are read whatever the limits. */
  readonly fetched?: readonly string[];
}

export interface Includers {
  /** The sources and headers that a full check takes in, and that are a root or may reach one. The nearest come first. */
  readonly units: readonly string[];
  readonly filesNotSearched: number;
  /** Whether a file that was read has an include that may mean this path. */
  isIncluded(path: string): boolean;
}

/** The includes of each file that was read. */
type Includes = ReadonlyMap<string, readonly Include[]>;

/** Whether a full check takes a file in: by itself, or if it is a header, through its includers or else alone. */
export function isChecked(path: string, commit: Commit, settings: Settings): boolean {
  const entry = commit.entries.get(path);
  const isListed = entry !== undefined && !entry.link?.isToFolder && isCodePath(path) && !!languageOfPath(path);
  return isListed && !isIgnored(path, settings) && targetsBuilding(path, settings).length > 0;
}

export async function searchIncluders(
  commit: Commit,
  { roots, earlier, fetched = [] }: Search,
  settings: Settings,
  limits: SearchLimits,
): Promise<Includers> {
  const free = new Set(fetched);
  // An SDK has thousands of headers, so those are read only as far as an include leads to them.
  const candidates = [...commit.entries.keys()]
    .filter((path) => !free.has(path) && !commit.entries.get(path)!.isForeign)
    .filter((path) => isCodePath(path) && (isHeaderPath(path) || isChecked(path, commit, settings)));
  const searched = withinLimits(nearestFirst(candidates, roots), commit, limits);
  const includes = await readIncludes([...fetched, ...searched], new Set(candidates), commit, earlier, settings);
  const includersByName = new Map<string, { path: string; include: Include }[]>();
  for (const [path, list] of includes)
    for (const include of list) addTo(includersByName, nameKey(include), { path, include });

  // The files that would reach a root if every include meant every file of that name.
  const suspects = new Set(roots);
  const suspectNames = new Set<string>();
  for (const path of suspects) {
    if (!suspectNames.has(baseNameKey(path)))
      includersByName.get(baseNameKey(path))?.forEach((includer) => suspects.add(includer.path));
    suspectNames.add(baseNameKey(path));
  }
  const leads = new Map(
    [...suspects].map((path) => [path, includes.get(path)?.filter((each) => suspectNames.has(nameKey(each))) ?? []]),
  );
  const reaches = reachTest(new Set(roots), leads, commit, earlier, settings);
  return {
    units: [...new Set([...roots, ...includes.keys()])].filter(
      (path) => suspects.has(path) && isChecked(path, commit, settings) && reaches(path),
    ),
    filesNotSearched: candidates.length - searched.length,
    isIncluded: (path) =>
      includersByName.get(baseNameKey(path))?.some(({ include }) => mayMean(include, path)) ?? false,
  };
}

/**
 * Reads `paths`, and then whatever they include that is not among `candidates`, such as a table with an ending of its
 * own, or a source that no target builds by itself.
 */
async function readIncludes(
  paths: readonly string[],
  candidates: ReadonlySet<string>,
  commit: Commit,
  earlier: Commit | undefined,
  settings: Settings,
): Promise<Includes> {
  // A vendor's umbrella header names a huge table of registers for each chip, and those include nothing of the project's.
  const isRegisterTable = (path: string): boolean =>
    commit.entries.get(path)!.isForeign === true && commit.entries.get(path)!.sizeBytes > 256 * 1024;
  const others = groupBy(
    [...commit.entries.keys()].filter((path) => !candidates.has(path) && !isRegisterTable(path)),
    baseNameKey,
  );
  const everyPath = [...new Set([...commit.entries.keys(), ...(earlier?.entries.keys() ?? [])])];
  const scans = new Map<string, IncludeScan>();
  for (let waiting = paths; ;) {
    for (const [path, scan] of await scansOf(waiting, commit)) scans.set(path, scan);
    const computed = await resolveComputedIncludes(scans, commit, everyPath, settings);
    const includes = new Map(
      [...scans].map(([path, { named }]) => [
        path,
        [...impliedIncludes(path, settings), ...named, ...(computed.get(path) ?? [])],
      ]),
    );
    const meant = [...includes.values()]
      .flat()
      .flatMap((include) => others.get(nameKey(include))?.filter((path) => mayMean(include, path)) ?? []);
    waiting = [...new Set(meant)].filter((path) => !scans.has(path));
    if (waiting.length === 0) return includes;
  }
}

/** What a unit includes without saying so. */
function impliedIncludes(path: string, settings: Settings): Include[] {
  const forced = forcesAnyHeader(settings)
    ? targetsBuilding(path, settings).flatMap(({ forcedIncludes }) => forcedIncludes)
    : [];
  const ofSketch = /\.ino$/i.test(path) ? [{ name: "Arduino.h", isQuoted: false, isNext: false }] : [];
  return [...new Set(forced)].map(forcedInclude).concat(ofSketch);
}

const forcesAnyHeader = memoised(({ targets }: Settings) =>
  targets
    .flatMap((declared) => [declared, ...(declared.found?.builds ?? [])])
    .some(({ forcedIncludes }) => forcedIncludes.length > 0),
);

function nameKey({ name }: Include): string {
  return baseNameKey(name.replaceAll("\\", "/"));
}

/** Whether the path ends in the include's name, whichever folders are searched. */
function mayMean({ name }: Include, path: string): boolean {
  const ending = posix.normalize(name.replaceAll("\\", "/")).replace(/^(\.\.\/)+/, "");
  return `/${path}`.normalize().toLowerCase().endsWith(`/${ending}`.normalize().toLowerCase());
}

/** `src/uart.c` and `test/test_uart.c` are the first places to look for `include/uart.h`, however far apart they lie. */
function nearestFirst(paths: readonly string[], roots: readonly string[]): string[] {
  const stemOf = (path: string): string => posix.parse(baseNameKey(path)).name;
  const stems = new Set(roots.map(stemOf));
  const folders = [...new Set(roots.map((root) => `${posix.dirname(root)}/`))];
  const nearness = (path: string): number =>
    stems.has(stemOf(path))
      ? path.length + 2000
      : stems.has(stemOf(path).replace(/^[^_-]*[_-]/, "")) || stems.has(stemOf(path).replace(/[_-][^_-]*$/, ""))
        ? 1000
        : folders.reduce((most, folder) => Math.max(most, sharedFolderCount(path, folder)), 0);
  return paths
    .map((path) => ({ path, nearness: nearness(path), depth: path.split("/").length }))
    .sort((a, b) => b.nearness - a.nearness || a.depth - b.depth || compareText(a.path, b.path))
    .map(({ path }) => path);
}

/** A vendor's register header of many megabytes would use up the whole allowance, and is passed over if need be. */
function withinLimits(paths: readonly string[], { entries }: Commit, limits: SearchLimits): string[] {
  const sizeOf = (path: string): number => entries.get(path)!.sizeBytes;
  const nearest = paths.slice(0, limits.searchedFiles);
  let bytesLeft = limits.searchedBytes;
  const affordable = new Set(
    nearest.toSorted((a, b) => sizeOf(a) - sizeOf(b)).filter((path) => (bytesLeft -= sizeOf(path)) >= 0),
  );
  return nearest.filter((path) => affordable.has(path));
}

/** Resolves includes as the preprocessor will, which tells apart the many `config.h` of a large repository. */
function reachTest(
  roots: ReadonlySet<string>,
  leads: Includes,
  commit: Commit,
  earlier: Commit | undefined,
  settings: Settings,
): (unit: string) => boolean {
  const resolverOf = ({ entries }: Commit): IncludeResolver =>
    new IncludeResolver(snapshotTree({ entries, blobs: new Map() }));
  const resolver = resolverOf(commit);
  const earlierResolver = earlier && resolverOf(earlier);
  const namesInOneCommit = new Set(
    [...roots].filter((path) => commit.entries.has(path) !== earlier?.entries.has(path)).map(baseNameKey),
  );
  return (unit) =>
    roots.has(unit) ||
    targetsBuilding(unit, settings).some((declared) => {
      const search = includeSearchOf(declared);
      const reached = new Set([unit]);
      const leadsToRoot = (include: Include, includer: string): boolean => {
        const found = resolver.resolve(include, includer, search, unit);
        // A file that comes or goes may hide a namesake, reveal one, or leave two that tie.
        if (earlierResolver && namesInOneCommit.has(nameKey(include)))
          if (earlierResolver.resolve(include, includer, search, unit) !== found) return true;
        if (typeof found !== "string") return false;
        reached.add(found);
        return roots.has(found);
      };
      if (declared.forcedIncludes.some((name) => leadsToRoot(forcedInclude(name), commandLinePath))) return true;
      for (const path of reached) if (leads.get(path)?.some((include) => leadsToRoot(include, path))) return true;
      return false;
    });
}
