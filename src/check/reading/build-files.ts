/** The settings of one version of a repository, once its build files have had their say. */
import { type AppliedBuilds, applyBuilds } from "../../builds/apply.js";
import type { Build, Problem } from "../../builds/build.js";
import { discover, type Discovery, type Repository } from "../../builds/discover.js";
import { foldersAbove } from "../../builds/listing.js";
import { withPastedCpu } from "../../builds/pasted-cpu.js";
import { areForeign } from "../../builds/placement.js";
import { vendoredFolders } from "../../builds/vendored.js";
import { posix } from "node:path";
import type { Settings } from "../../config/settings.js";
import type { Unchecked } from "../coverage/unchecked.js";
import { isIgnored, matchesGlobs } from "../globs.js";
import type { Coverage } from "../result.js";
import { targetsBuilding } from "./front-end.js";

export interface BuildFiles extends AppliedBuilds, Discovery {
  readonly isVendored: (path: string) => boolean;
}

export interface BuildSources {
  /** The files that are to be checked. */
  readonly focus?: readonly string[];
  /** What `--compile-commands` gave. It alone counts for the files that it names. */
  readonly database?: Omit<Discovery, "vendored">;
}

export async function discoverFor(
  settings: Settings,
  repository: Repository,
  { focus, database }: BuildSources,
): Promise<Discovery> {
  const found = settings.discovers
    ? await discover(repository, focus)
    : { builds: [], problems: [], vendored: vendoredFolders(repository.paths) };
  if (!database) return found;
  const named = new Set(database.builds.flatMap(({ files }) => files));
  const others = found.builds.flatMap((build): Build | [] => {
    const files = build.files.filter((path) => !named.has(path));
    return files.length > 0 || build.files.length === 0 ? { ...build, files } : [];
  });
  return { ...found, builds: [...database.builds, ...others], problems: [...database.problems, ...found.problems] };
}

/** Throws `InputError` for a pasted flag that names the wrong CPU. */
export function withBuildFiles(settings: Settings, discovery: Discovery, paths: readonly string[]): BuildFiles {
  const folders = new Set(discovery.vendored.map(({ value }) => value));
  const isVendored = (path: string): boolean =>
    folders.size > 0 && foldersAbove(path).some((folder) => folders.has(folder));
  const isOwn = (path: string): boolean => !isVendored(path) && !isIgnored(path, settings);
  const problems = discovery.problems.filter(({ path }) => !matchesGlobs(path, settings.ignore));
  return {
    ...discovery,
    problems,
    ...applyBuilds(withPastedCpu(settings), discovery.builds, paths, isOwn),
    isVendored,
  };
}

/** For a report, which should name only the targets that its files were checked for. */
export function withTargetsOf(files: readonly string[], settings: Settings): Settings {
  if (!settings.targetsAreFound) return settings;
  const names = new Set(files.flatMap((path) => targetsBuilding(path, settings).map(({ target }) => target.name)));
  return names.size > 0
    ? { ...settings, targets: settings.targets.filter(({ target }) => names.has(target.name)) }
    : settings;
}

export function problemText({ path, reason }: Problem, shownPath = (each: string): string => each): string {
  return `The build file \`${shownPath(path)}\` could not be used in full: ${reason}.`;
}

/** A build file that was left out matters where the files beside it had to be judged on the default target. */
function gapsOfProblems({ problems, placement, settings }: BuildFiles, files: readonly string[]): Unchecked[] {
  if (settings.targetsAreDeclared && !settings.targetsAreFound) return [];
  const isOrphan = (path: string): boolean =>
    areForeign(placement.ofFile(path)) || (!placement.isNamed(path) && !placement.ofFile(path).some(({ cpu }) => cpu));
  const orphans = problems.length > 0 ? files.filter(isOrphan) : [];
  const withOrphans = new Set(orphans.flatMap(foldersAbove));
  return problems
    .flatMap(({ path, reason, others = [] }) => [path, ...others].map((each) => ({ path: each, reason })))
    .filter(({ path }) => withOrphans.has(posix.dirname(path)))
    .map(({ path, reason }) => ({
      path,
      line: 1,
      endLine: 1,
      cause: "config",
      inScope: true,
      reason: `the target of the code beside this build file is not known, as ${reason}`,
      advice: "name your target under `targets`",
    }));
}

export interface BuildCoverage extends Coverage {
  /** Left out where there is none. */
  readonly buildFilesLeftOut?: readonly Problem[];
}

/** Adds what the build files left unchecked among the files in scope. */
export function withBuildGaps(
  coverage: Coverage,
  builds: BuildFiles,
  inScope: readonly string[],
  others: readonly Unchecked[] = [],
): BuildCoverage {
  const unchecked = [...coverage.unchecked, ...others, ...gapsOfProblems(builds, inScope)];
  return { ...coverage, unchecked, ...(builds.problems.length > 0 && { buildFilesLeftOut: builds.problems }) };
}
