/** Puts what the build files say into the settings, beneath what the config declares. */
import { posix } from "node:path";
import { entryOf } from "../base/maps.js";
import { onPlatforms } from "../config/per-file.js";
import type { DeclaredTarget, FoundBuild, FoundBuilds, Settings, Sibling } from "../config/settings.js";
import { readFlags } from "../config/values.js";
import { languageOfPath } from "../files/language.js";
import { builtInTarget } from "../targets/built-in.js";
import { applyFlags } from "../targets/flags.js";
import type { Build, Cpu } from "./build.js";
import { foldersAbove, isSourcePath } from "./listing.js";
import { mockFolders } from "./mocks.js";
import { areForeign, borrows, kindOf, Placement, representatives } from "./placement.js";
import { siblingsOf } from "./siblings.js";

export interface AppliedBuilds {
  readonly settings: Settings;
  /** Where each came from. */
  readonly sources: ReadonlyMap<FoundBuild, Build>;
  readonly placement: Placement;
}

/**
 * How much of a build holds on a target. On another CPU than its own, what follows from its chip does not. A target that
 * the config declares beside the build's own is some other build, of which only the folders are likely to be the same.
 */
type Share = "all" | "portable" | "folders";

interface Use {
  /** The target's name. */
  readonly target: string;
  readonly build: Build | undefined;
  readonly share: Share;
  readonly siblings?: readonly Sibling[];
}

/** `isOwn` tells the files that are reported. A target that only others have is left out. */
export function applyBuilds(
  settings: Settings,
  builds: readonly Build[],
  paths: readonly string[],
  isOwn: (path: string) => boolean,
): AppliedBuilds {
  const placement = new Placement(builds);
  const sources = new Map<FoundBuild, Build>();
  if (builds.length === 0) return { settings, sources, placement };

  const fallback = settings.targets[0]!;
  const numbers = new Map(builds.map((build, index) => [build, index]));
  // One port among others goes unchecked. With no known CPU at all, the default target is the only one on offer.
  const leavesOutForeign = !settings.targetsAreDeclared && builds.some(({ cpu }) => cpu);
  const answers = new Map<string, Use[]>();
  const usesOf = (candidates: readonly Build[], path: string): Use[] => {
    const key = candidates.map((build) => `${numbers.get(build)}${borrows(build, path) ? "b" : ""}`).join();
    return entryOf(answers, key, () => {
      if (leavesOutForeign && areForeign(candidates)) return [];
      const uses = settings.targetsAreDeclared
        ? onDeclaredTargets(candidates, path, settings.targets)
        : onOwnTargets(candidates, fallback.target.name);
      return uses.map((use) =>
        use.build?.cpu && use.share === "all" ? { ...use, siblings: siblingsOf(use.build, candidates) } : use,
      );
    });
  };
  const code = paths.filter(languageOfPath);
  const ofFiles = code.map((path) => [path, usesOf(placement.ofFile(path), path)] as const);
  const folders = [...new Set([".", ...code.flatMap(foldersAbove)])].sort(
    (a, b) => Number(b === ".") - Number(a === ".") || a.length - b.length,
  );
  const places = [
    ...folders.map((folder) => [folder, usesOf(placement.ofFolder(folder), folder)] as const),
    ...ofFiles,
  ];

  let { targets } = settings;
  if (!settings.targetsAreDeclared) {
    const own = ofFiles.filter(([path]) => isOwn(path));
    // A stray header is no reason for a target, unless there are only headers.
    const deciding = own.some(([path]) => isSourcePath(path)) ? own.filter(([path]) => isSourcePath(path)) : own;
    const used = new Set(deciding.flatMap(([, uses]) => uses.map(({ target }) => target)));
    const cpus = new Map(
      builds.flatMap(({ cpu }) => (cpu && used.has(cpu.value.name) ? [[cpu.value.name, cpu.value] as const] : [])),
    );
    const needsFallback = cpus.size === 0 || (used.has(fallback.target.name) && !cpus.has(fallback.target.name));
    targets = [...[...cpus.values()].map((cpu) => onCpu(fallback, cpu)), ...(needsFallback ? [fallback] : [])];
    settings = { ...settings, targetsAreDeclared: cpus.size > 0, targetsAreFound: true };
  }
  // A stray header, say, for which alone no target was added, is checked for the first.
  const names = targets.map(({ target }) => target.name);
  const stray: readonly Use[] = [{ target: names[0]!, build: undefined, share: "all" }];
  const placed = places.map(
    ([path, uses]) =>
      [path, uses.length === 0 || uses.some(({ target }) => names.includes(target)) ? uses : stray] as const,
  );
  const mocks = mockFolders(builds, paths);
  targets = targets.map((declared) => {
    const found = tabulate(declared.target.name, placed, mocks, sources);
    return { ...declared, found, include: [...declared.include, ...found.outsideFolders] };
  });
  return { settings: { ...settings, targets }, sources, placement };
}

/** The default target, which has all that the config says of every target, on another CPU. */
export function onCpu(declared: DeclaredTarget, { name, base }: Cpu): DeclaredTarget {
  const target = onPlatforms({ ...builtInTarget(base)!, name }, declared.platforms, declared.settledFields);
  return { ...declared, base, target: applyFlags(target, declared.flags) };
}

function onOwnTargets(candidates: readonly Build[], fallback: string): Use[] {
  const chosen = candidates.length > 0 ? representatives(candidates) : [undefined];
  return chosen.map((build) => ({ target: build?.cpu?.value.name ?? fallback, build, share: "all" }));
}

/** The config's targets build every file, each with the build that suits it best. */
function onDeclaredTargets(candidates: readonly Build[], path: string, targets: readonly DeclaredTarget[]): Use[] {
  const buildsFor = ({ base, target }: DeclaredTarget): Use[] => {
    const tests: ((build: Build) => boolean)[] = [
      ({ cpu }) => cpu !== undefined && (cpu.value.name === target.name || cpu.value.base === base),
      ({ cpu }) => cpu !== undefined && base !== undefined && kindOf(cpu.value.base) === kindOf(base),
      (build) => !build.cpu && !target.bareMetal && (build.isNative === true || borrows(build, path)),
    ];
    const index = tests.findIndex((test) => candidates.some(test));
    const chosen = index < 0 ? [] : representatives(candidates.filter(tests[index]!));
    return (index === 0 ? chosen : chosen.slice(0, 1)).map((build) => ({
      target: target.name,
      build,
      share: index === 1 ? "portable" : "all",
    }));
  };
  const matched = targets.map(buildsFor);
  const [first] = representatives(
    candidates.filter((build) => !borrows(build, path) && (build.cpu ?? build.role !== "secondary")),
  );
  const isOpen = first !== undefined && !first.cpu && !first.isNative;
  const isReplaced = matched.every((uses) => uses.length === 0);
  return targets.flatMap(({ target }, index) =>
    matched[index]!.length > 0
      ? matched[index]!
      : { target: target.name, build: first, share: isOpen || isReplaced ? "portable" : "folders" },
  );
}

/** `places` has each folder before what is in it. One that has the same builds as its folder needs no entry. */
function tabulate(
  target: string,
  places: readonly (readonly [string, readonly Use[]])[],
  mocks: readonly string[],
  sources: Map<FoundBuild, Build>,
): FoundBuilds {
  const builds: FoundBuild[] = [];
  const byContent = new Map<string, number>();
  const indexOf = (use: Use): number => {
    const found = foundBuildOf(use, mocks);
    return entryOf(byContent, JSON.stringify(found), () => {
      if (use.build) sources.set(found, use.build);
      return builds.push(found) - 1;
    });
  };
  const byUses = new Map<readonly Use[], number[]>();
  const all = new Map<string, string>();
  const entries = places.flatMap(([path, uses]) => {
    const indexes = entryOf(byUses, uses, () => [...new Set(uses.filter((use) => use.target === target).map(indexOf))]);
    const inherited = path === "." ? "" : all.get(posix.dirname(path));
    all.set(path, indexes.join());
    return indexes.join() === inherited ? [] : [[path, indexes] as const];
  });
  const outsideFolders = [...new Set(builds.flatMap(({ include }) => include))].filter((folder) =>
    /^\.\.(\/|$)/.test(folder),
  );
  return { builds, places: entries, outsideFolders };
}

function foundBuildOf({ build, share, siblings }: Use, mocks: readonly string[]): FoundBuild {
  const words = [...(share === "all" ? (build?.chipOptions ?? []) : []), ...(build?.options ?? [])]
    .map(({ value }) => value)
    .filter((word) => (share === "folders" ? word.startsWith("-I") : share === "all" || !/^-(m|E[BL])/.test(word)));
  const { include, forcedIncludes, macros, flags, std } = readFlags(words, (path) => path);
  return {
    changes: share === "all" ? build?.cpu?.value.changes : undefined,
    flags,
    std,
    platforms: share === "folders" ? [] : (build?.platforms.map(({ value }) => value) ?? []),
    include: [...new Set(include)],
    mockFolders: build?.cpu && share !== "folders" && mocks.length > 0 ? mocks : undefined,
    siblings: siblings?.length ? siblings : undefined,
    forcedIncludes,
    defines: [...macros.values()].filter((definition) => definition !== null),
    undefines: [...macros.keys()].filter((name) => macros.get(name) === null),
  };
}
