/**
 * The base and the head are each checked as their own build files say. Where those differ for a file, its text may be the
 * same and still mean something else, so comparing declarations will not do: both versions are checked whole.
 */
import { posix } from "node:path";
import type { Build } from "../builds/build.js";
import { looksLikeBuildFile, type Repository } from "../builds/discover.js";
import { isSourcePath, isWithin } from "../builds/listing.js";
import type { Unchecked } from "../check/coverage/unchecked.js";
import type { Occurrence } from "../check/findings/occurrences.js";
import { isIgnored } from "../check/globs.js";
import { type BuildFiles, type BuildSources, discoverFor, withBuildFiles } from "../check/reading/build-files.js";
import { targetsBuilding } from "../check/reading/front-end.js";
import type { DeclaredTarget, Settings } from "../config/settings.js";
import { languageOfPath } from "../files/language.js";
import { plural } from "../report/wording.js";
import type { Analyser, CheckRequest, TreeSource } from "../run/analyser.js";
import type { ComparableResult } from "../run/check-run.js";
import { type Change, isCodePath } from "./change.js";
import type { Commit } from "./commit.js";
import type { FanOutLimits } from "./scope/fan-out.js";
import { searchIncluders } from "./scope/includers.js";

export interface BuildsOfChange {
  readonly base: BuildFiles;
  readonly head: BuildFiles;
}

function repositoryOf(commit: Commit, read = new Set<string>()): Repository {
  const { entries } = commit;
  return {
    paths: [...entries.keys()].filter((path) => !/(^|\/)node_modules\/|^\.*\//.test(path)),
    sizeOf: (path) => entries.get(path)?.sizeBytes ?? 0,
    async read(paths) {
      const blobs = await commit.fetch(paths);
      for (const path of paths) read.add(path);
      return new Map(
        paths.flatMap((path) =>
          blobs.has(entries.get(path)!.blobId) ? [[path, blobs.get(entries.get(path)!.blobId)!] as const] : [],
        ),
      );
    },
  };
}

export async function readBuilds(
  change: Change,
  settings: Settings,
  { database }: BuildSources,
): Promise<BuildsOfChange> {
  const focus = change.differingPaths;
  const read = new Set<string>();
  const [before, now] = [repositoryOf(change.base), repositoryOf(change.head, read)];
  const inHead = await discoverFor(settings, now, { focus, database });
  // Build files go by which files there are, and by the texts of their own kind.
  const isSame = focus.every(
    (path) => !read.has(path) && change.base.entries.has(path) && change.head.entries.has(path),
  );
  if (isSame) {
    const head = withBuildFiles(settings, inHead, now.paths);
    return { base: head, head };
  }
  const inBase = await discoverFor(settings, before, { focus, database });
  // A change that breaks a build file would otherwise move its code to the default target.
  const broken = new Set(
    inHead.problems.map(({ path }) => path).filter((path) => !inHead.builds.some(({ source }) => source === path)),
  );
  const builds = [...inHead.builds, ...inBase.builds.filter(({ source }) => broken.has(source))];
  return {
    base: withBuildFiles(settings, { ...inBase, builds: withoutDropped(inBase.builds, change) }, before.paths),
    head: withBuildFiles(settings, { ...inHead, builds }, now.paths),
  };
}

/**
 * Of two systems that build a file, only one is believed. A change that deletes that one leaves the other as it was, so
 * the base is judged by the other too.
 */
function withoutDropped(builds: readonly Build[], { head }: Change): Build[] {
  const remaining = builds.filter(({ source }) => head.entries.has(source));
  if (remaining.length === builds.length) return remaining;
  const keyOf = ({ cpu }: Build, path: string): string => `${cpu?.value.name} ${path}`;
  const stillBuilt = new Set(
    remaining.filter(({ role }) => role === "main").flatMap((build) => build.files.map((path) => keyOf(build, path))),
  );
  return builds.map((build) =>
    head.entries.has(build.source)
      ? build
      : { ...build, files: build.files.filter((path) => !stillBuilt.has(keyOf(build, path))) },
  );
}

export interface Rebuilt {
  /** The untouched files to check. */
  readonly files: readonly string[];
  /** Whether any file that will be checked, touched or not, may now mean something else. */
  readonly isAny: boolean;
  readonly gaps: readonly Unchecked[];
}

/** The files that the change reaches through their build. `listed` are those that are checked anyway. */
export async function findRebuilt(
  change: Change,
  builds: BuildsOfChange,
  listed: readonly string[],
  limits: FanOutLimits,
): Promise<Rebuilt> {
  if (builds.base === builds.head) return { files: [], isAny: false, gaps: [] };
  const { settings, isVendored } = builds.head;
  const known = new Set(listed);
  const differences = new Map<string, Difference>();
  const pairs = new Map<string, Difference | undefined>();
  const ids = new Map<DeclaredTarget, number>();
  const idOf = (declared: DeclaredTarget): number => ids.get(declared) ?? ids.set(declared, ids.size).size - 1;
  for (const path of change.head.entries.keys()) {
    const basePath = change.basePathOf(path);
    const counts = known.has(path) || (isSourcePath(path) && isCodePath(path) && !isVendored(path));
    if (!counts || basePath === undefined || isIgnored(path, settings)) continue;
    const [before, now] = [targetsBuilding(basePath, builds.base.settings), targetsBuilding(path, settings)];
    const key = `${languageOfPath(path)} ${before.map(idOf).join()} ${now.map(idOf).join()}`;
    if (!pairs.has(key)) pairs.set(key, differenceOf(before, now, languageOfPath(path) === "c++" ? "cpp" : "c"));
    if (pairs.get(key)) differences.set(path, pairs.get(key)!);
  }

  const reached = await reachedByMacrosOrFolders(change, [...new Set(differences.values())], settings, limits);
  const affected = [...differences]
    .filter(([path, { isTotal }]) => isTotal || !reached || reached.has(path))
    .map(([path]) => path);
  const untouched = affected.filter((path) => !known.has(path));
  const files = untouched.slice(0, limits.includers);
  if (files.length === untouched.length) return { files, isAny: affected.length > 0, gaps: [] };
  const gap: Unchecked = {
    path: change.differingPaths.find(looksLikeBuildFile) ?? change.differingPaths[0]!,
    line: 1,
    endLine: 1,
    cause: "search-limit",
    inScope: true,
    reason: `the change alters how ${plural(untouched.length, "other file")} are built, and only ${files.length} of them were checked. \`castwise check\` covers them all`,
  };
  return { files, isAny: true, gaps: [gap] };
}

interface Difference {
  /** It lies in a target, a flag or something else that every line feels. */
  readonly isTotal: boolean;
  readonly macros: readonly string[];
  readonly folders: readonly string[];
}

/** Undefined where the head builds a file in no way that the base did not. */
function differenceOf(
  before: readonly DeclaredTarget[],
  now: readonly DeclaredTarget[],
  language: "c" | "cpp",
): Difference | undefined {
  const frameOf = ({ target, std, platforms, forcedIncludes }: DeclaredTarget): string =>
    JSON.stringify([target, std[language], platforms, forcedIncludes]);
  const macrosOf = ({ defines, undefines }: DeclaredTarget): string[] => [
    ...defines,
    ...undefines.map((name) => `${name} undefined`),
  ];
  const inOneOnly = (a: readonly string[], b: readonly string[]): string[] => {
    const [first, second] = [new Set(a), new Set(b)];
    return [...a.filter((each) => !second.has(each)), ...b.filter((each) => !first.has(each))];
  };
  const changes = now.flatMap((present): Difference | [] => {
    const [nearest] = before
      .filter((former) => frameOf(former) === frameOf(present))
      .map((former) => {
        const common = (a: DeclaredTarget, b: DeclaredTarget): string[] =>
          a.include.filter((folder) => b.include.includes(folder));
        const isReordered = common(former, present).join() !== common(present, former).join();
        const macros = inOneOnly(macrosOf(former), macrosOf(present)).map((macro) => /^[^=( ]*/.exec(macro)![0]);
        return {
          isTotal: false,
          macros,
          folders: [...inOneOnly(former.include, present.include), ...(isReordered ? present.include : [])],
        };
      })
      .sort((a, b) => a.macros.length + a.folders.length - b.macros.length - b.folders.length);
    if (!nearest) return { isTotal: true, macros: [], folders: [] };
    return nearest.macros.length + nearest.folders.length > 0 ? nearest : [];
  });
  if (changes.length === 0) return undefined;
  return {
    isTotal: changes.some(({ isTotal }) => isTotal),
    macros: changes.flatMap(({ macros }) => macros),
    folders: changes.flatMap(({ folders }) => folders),
  };
}

/** The units that read a file which names one of the macros, or lies in one of the folders. Undefined where any may. */
async function reachedByMacrosOrFolders(
  change: Change,
  differences: readonly Difference[],
  settings: Settings,
  limits: FanOutLimits,
): Promise<Set<string> | undefined> {
  const partial = differences.filter(({ isTotal }) => !isTotal);
  if (partial.length === 0) return new Set();
  const { head } = change;
  const macros = new Set(partial.flatMap((each) => each.macros));
  const folders = [...new Set(partial.flatMap((each) => each.folders))];
  const code = [...head.entries.keys()].filter(isCodePath);
  const bytes = code.reduce((sum, path) => sum + head.entries.get(path)!.sizeBytes, 0);
  // A platform's headers and the standard ones test macros too, such as `NDEBUG` and `_GNU_SOURCE`.
  const isTestedElsewhere = [...macros].some((name) => name === "NDEBUG" || name.startsWith("_"));
  if (isTestedElsewhere || code.length > limits.searchedFiles || bytes > limits.searchedBytes) return undefined;

  if (macros.size > 0) await head.fetch(code);
  const namesMacro = (path: string): boolean =>
    macros.size > 0 && (head.file(path)?.text.match(/\w+/g) ?? []).some((word) => macros.has(word));
  const isInFolder = (path: string): boolean => !isSourcePath(path) && folders.some((folder) => isWithin(path, folder));
  // A header that the folders had hidden has the name of one of theirs.
  const names = new Set(code.filter(isInFolder).map((path) => posix.basename(path)));
  const roots = code.filter((path) => names.has(posix.basename(path)) || namesMacro(path));
  if (roots.length === 0) return new Set();
  const { units, filesNotSearched } = await searchIncluders(head, { roots }, forSearch(settings), limits);
  return filesNotSearched > 0 ? undefined : new Set([...roots, ...units]);
}

/** The search for includers asks the targets which macros and forced headers there are at all. This adds one that builds nothing and has those of every build. */
export function forSearch(settings: Settings): Settings {
  const builds = settings.targets.flatMap(({ found }) => found?.builds ?? []);
  if (builds.length === 0) return settings;
  const all = (key: "defines" | "forcedIncludes"): string[] => [...new Set(builds.flatMap((build) => build[key]))];
  const union = { ...settings.targets[0]!, paths: [], defines: all("defines"), forcedIncludes: all("forcedIncludes") };
  return { ...settings, targets: [...settings.targets, union] };
}

const emptyTree: TreeSource = {
  kind: "commit",
  commit: { entries: new Map(), fetch: () => Promise.resolve(new Map()) },
};

/** Takes requests with the head's settings, and checks the base with its own. */
export function withOwnBuilds(
  analyser: Analyser,
  change: Change,
  builds: BuildsOfChange,
  isAnyRebuilt: boolean,
): Analyser {
  if (builds.base === builds.head) return analyser;
  const isBase = (source: TreeSource | undefined): boolean =>
    source?.kind === "commit" && source.commit === change.base;
  const namesFor = (path: string, { settings }: BuildFiles): string[] =>
    targetsBuilding(path, settings).map(({ target }) => target.name);

  async function checkBase(request: CheckRequest): Promise<ComparableResult> {
    const result: ComparableResult = await analyser.check({ ...request, settings: inBase(request.settings, builds) });
    // An old fault does not become new by a further target on which it holds too.
    const onNewTargets = (occurrence: Occurrence): Occurrence => {
      const { path } = occurrence.use?.place ?? occurrence.cause;
      const former = namesFor(path, builds.base);
      const added = namesFor(path, builds.head).filter((name) => !former.includes(name));
      return { ...occurrence, targets: [...new Set([...occurrence.targets, ...added])] };
    };
    return { ...result, occurrences: result.occurrences?.map(onNewTargets) };
  }

  return {
    close: () => analyser.close(),
    async check(request) {
      if (isBase(request.source)) return checkBase(request);
      if (!isAnyRebuilt || !isBase(request.since?.source)) return analyser.check(request);
      // Compared with nothing, every declaration is visited, and the facts for the `abi` rules are gathered.
      const whole = { ...request, since: { source: emptyTree, formerPaths: new Map<string, string>() } };
      // A file that is to be taken for new is given a former path that the base lacks.
      const files = request.files
        .flatMap((path) => request.since!.formerPaths.get(path) ?? change.basePathOf(path) ?? [])
        .filter((path) => change.base.entries.has(path));
      const now = await analyser.check(whole);
      const before = await checkBase({
        ...whole,
        source: request.since!.source,
        files,
        fixes: false,
        uncompiledIn: [],
        // Those are the head's lines. `confirmNew` asks the base about whatever they lead to.
        focusLines: request.focusLines && [],
        onProgress: undefined,
      });
      // Whichever of these the head does not read may have lost its last includer.
      return { ...now, before, dropped: [...new Set(before.units.flatMap(({ includes }) => includes))].sort() };
    },
  };
}

/** The base's settings, with whatever the review has assumed on top of the head's: macros, folders, and targets left out. */
function inBase(settings: Settings, { base, head }: BuildsOfChange): Settings {
  const namesake = ({ target }: DeclaredTarget, among: Settings): DeclaredTarget | undefined =>
    among.targets.find((other) => other.target.name === target.name);
  const [sample] = settings.targets;
  const standing = sample && namesake(sample, head.settings);
  const assumed = (key: "defines" | "include"): string[] =>
    (sample?.[key] ?? []).filter((each) => !standing?.[key].includes(each));
  const targets = base.settings.targets
    .filter((each) => namesake(each, settings) !== undefined || !namesake(each, head.settings))
    .map((each) => ({
      ...each,
      defines: [...assumed("defines"), ...each.defines],
      include: [...each.include, ...assumed("include")],
    }));
  const { targetsAreDeclared, targetsAreFound } = base.settings;
  return { ...settings, targets, targetsAreDeclared, targetsAreFound };
}
