/** Which builds a file belongs to. One that no build names goes with its nearest neighbours. */
import { posix } from "node:path";
import { groupBy, uniqueBy } from "../base/collections.js";
import { addTo } from "../base/maps.js";
import { builtInAliases } from "../targets/built-in.js";
import { type Build, hasExactCpu } from "./build.js";
import { buildLimits } from "./limits.js";
import { foldersAbove, isWithin } from "./listing.js";

/** Where no build says otherwise, code in such a folder runs on the developer's machine and not on the chip. */
const hostFolder = /^((unit[-_]?)?tests?|tools?|scripts|host|fuzz(ing)?|sim(ulator)?)$/i;

export function liesAmongHostCode(folder: string): boolean {
  return folder.split("/").some((name) => hostFolder.test(name));
}

export function includeFoldersOf({ options }: Build): string[] {
  return options.flatMap(({ value }) => (value.startsWith("-I") ? value.slice(2) : []));
}

/** A test or a tool that borrows a file from outside its own folder says nothing of what the file is for. */
export function borrows(build: Build, path: string): boolean {
  return !build.cpu && !build.isForeign && !isWithin(path, build.folder);
}

/** Whether the builds of a file are all for CPUs that no built-in target describes. */
export function areForeign(builds: readonly Build[]): boolean {
  return builds.length > 0 && builds.every(({ isForeign }) => isForeign);
}

export class Placement {
  /** Each by path. */
  private readonly naming = new Map<string, Build[]>();
  private readonly adding = new Map<string, Build[]>();
  private readonly using = new Map<string, Build[]>();
  private readonly rootedAt = new Map<string, Build[]>();
  private readonly usingBelow = new Map<string, Build[]>();
  private readonly hints: ReadonlyMap<string, Build[]>;
  private readonly byFolder = new Map<string, readonly Build[]>();

  constructor(builds: readonly Build[]) {
    this.hints = groupBy(
      builds.filter(({ role }) => role === "hint"),
      ({ folder }) => folder,
    );
    for (const build of builds.filter(({ role }) => role === "additional"))
      for (const path of build.files) addTo(this.adding, path, build);
    for (const build of builds.filter(({ role }) => role === "main" || role === "secondary")) {
      for (const path of new Set(build.files)) addTo(this.naming, path, build);
      // A database has no folder of its own: it may be that of one firmware among several.
      if (build.system !== "compilation database") addTo(this.rootedAt, build.folder, build);
      const isAround = (folder: string): boolean => isWithin(build.folder, folder);
      const used = new Set([
        ...build.files.map((path) => posix.dirname(path)),
        ...includeFoldersOf(build).filter((folder) => !isAround(folder)),
      ]);
      const above = new Set([...used].flatMap(foldersAbove).filter((folder) => !isAround(folder)));
      for (const folder of used) if (!borrows(build, folder)) addTo(this.using, folder, build);
      for (const folder of above) if (!borrows(build, folder)) addTo(this.usingBelow, folder, build);
    }
  }

  isNamed(path: string): boolean {
    return this.naming.has(path);
  }

  /** The more trusted first. None for a file that nothing is known of. */
  ofFile(path: string): readonly Build[] {
    const added = this.adding.get(path);
    return added ? [...this.claimsOnFile(path), ...added] : this.claimsOnFile(path);
  }

  private claimsOnFile(path: string): readonly Build[] {
    const named = this.naming.get(path) ?? [];
    const around = this.ofFolder(posix.dirname(path));
    if (named.length === 0) return around;
    return named.every((build) => borrows(build, path)) ? [...around.filter(({ cpu }) => cpu), ...named] : named;
  }

  /** Those of the files in a folder that no build names. */
  ofFolder(folder: string): readonly Build[] {
    let builds = this.byFolder.get(folder);
    if (!builds) this.byFolder.set(folder, (builds = this.claimsOn(folder)));
    return builds;
  }

  private claimsOn(folder: string): readonly Build[] {
    const own = [this.using, this.rootedAt, this.usingBelow].map((claims) => claims.get(folder)).find(Boolean);
    if (own) return own;
    const outer = folder === "." || hostFolder.test(posix.basename(folder)) ? [] : this.ofFolder(posix.dirname(folder));
    const hints = this.hints.get(folder);
    if (!hints) return outer;
    const withChip = hints.filter((hint) => (hint.system === "Arduino" ? hasExactCpu(hint) : hint.cpu));
    // A header alone says less than the project around it does.
    if (withChip.length > 0 && (withChip[0]!.system !== "header" || !outer.some(({ cpu }) => cpu))) return withChip;
    // A sketch that names no board is for those of the library or project that it lies in.
    const isAlike = ({ cpu, platforms }: Build): boolean =>
      cpu !== undefined && (hints[0]!.system === "header" || platforms.some(({ value }) => value === "arduino"));
    return outer.some(isAlike) ? outer.filter(isAlike) : hints.slice(0, 1);
  }
}

/** The main target that a CPU is a form of: `cortex-m4` for `cortex-m7`. */
export function kindOf(name: string): string {
  return (aliases ??= builtInAliases()).get(name) ?? name;
}
let aliases: ReadonlyMap<string, string> | undefined;

/**
 * The few of a file's builds that it is checked for. Those with one CPU, vendor and set of flags mean the same but for
 * their macros, so the first stands for all; the code under the others' macros is then switched on as a feature is.
 */
export function representatives(all: readonly Build[]): Build[] {
  const builds = areForeign(all) ? all : all.filter(({ isForeign }) => !isForeign);
  const isAdded = ({ role }: Build): boolean => role === "additional";
  const main = builds.filter(({ role }) => role !== "secondary");
  const counted = main.length > 0 ? main : builds;
  // A native build beside or below a firmware's is its test. One above it is a portable library's own.
  const depthOf = ({ folder }: Build): number => (folder === "." ? 0 : folder.split("/").length);
  const shallowest = counted.reduce(
    (least, build) => (build.cpu && !isAdded(build) ? Math.min(least, depthOf(build)) : least),
    Infinity,
  );
  const real = counted.filter((build) => build.cpu !== undefined || depthOf(build) < shallowest);
  const isVague = ({ cpu }: Build): boolean => cpu?.value.name !== cpu?.value.base;
  const exact = real.some((build) => build.cpu && !isVague(build)) ? real.filter((build) => !isVague(build)) : real;

  const nameOf = ({ cpu }: Build): string | undefined => cpu?.value.name;
  const distinct = [...groupBy(exact, nameOf).values()].flatMap((same) => {
    const first = same[0]!;
    // The builds of the developer's machine differ only in what they test.
    if (!first.cpu) return first;
    const flagsOf = ({ options }: Build): string[] =>
      options.map(({ value }) => value).filter((word) => !/^-([DUI]|include|std=)/.test(word));
    return uniqueBy(
      same.filter(({ system }) => system === first.system),
      (build) => [build.family, ...flagsOf(build)].join(" "),
    );
  });
  // A second Cortex-M of the same kind adds less than a first RISC-V.
  const unlike = [
    // What a library declares comes before the boards of its examples.
    ...distinct.slice(0, 1),
    ...uniqueBy(distinct.filter(isAdded), ({ cpu }) => kindOf(cpu!.value.base)).slice(0, 2),
    ...uniqueBy(distinct, ({ cpu }) => cpu && kindOf(cpu.value.base)),
    ...uniqueBy(distinct, ({ family }) => family),
    ...uniqueBy(distinct, nameOf),
    ...distinct,
  ];
  const chosen = new Set([...new Set(unlike)].slice(0, buildLimits.buildsPerFile));
  return distinct.filter((build) => chosen.has(build));
}
