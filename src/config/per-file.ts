/** The settings for one file: what the config declares, laid over what the build files say of that file. */
import { memoised } from "../base/memoised.js";
import { buildTarget } from "../targets/fields.js";
import { applyFlags, fieldNames, fieldsSetBy } from "../targets/flags.js";
import { withPlatforms } from "../targets/platforms.js";
import type { Target } from "../targets/target.js";
import type { DeclaredTarget, FoundBuild, FoundBuilds, Sibling } from "./settings.js";

const placesOf = memoised(({ places }: FoundBuilds) => new Map(places));

/** The builds of a target that a file belongs to. */
export function buildsOfFile(found: FoundBuilds, path: string): FoundBuild[] {
  const places = placesOf(found);
  let indexes = places.get(path);
  for (let end = path.length; !indexes && end >= 0;) {
    end = end > 0 ? path.lastIndexOf("/", end - 1) : -1;
    indexes = places.get(end > 0 ? path.slice(0, end) : ".");
  }
  return (indexes ?? []).map((index) => found.builds[index]!);
}

/** One object for each pair, since much is remembered by the target. */
const layered = memoised<DeclaredTarget, Map<FoundBuild, DeclaredTarget>>(() => new Map());

export function overBuild(declared: DeclaredTarget, build: FoundBuild): DeclaredTarget {
  const known = layered(declared);
  if (!known.has(build)) known.set(build, layOver(declared, build));
  return known.get(build)!;
}

function layOver({ found, assumed = [], ...declared }: DeclaredTarget, build: FoundBuild): DeclaredTarget {
  const isOpen = (fields: readonly string[]): boolean =>
    !fields.some((field) => declared.settledFields.includes(field));
  // A platform that the config declares is in the target already.
  const target = onPlatforms(
    declared.target,
    declared.platforms.length > 0 ? [] : build.platforms,
    declared.settledFields,
  );
  const { changes } = build;
  const changed = changes && isOpen(fieldNames(changes)) ? buildTarget(target.name, changes, target) : target;
  const flags = build.flags.filter((flag) => isOpen(fieldsSetBy(flag, target)));
  const sibling = siblingChosenBy(declared.defines, build);
  const settledMacros = new Set([...declared.defines, ...declared.undefines, ...(sibling?.lacks ?? [])].map(nameOf));
  const isUnsettled = (macro: string): boolean => !settledMacros.has(nameOf(macro));
  // A variant's macro is only assumed, and gives way where the build rules it out.
  const staysUndefined = (name: string): boolean => isUnsettled(name) || assumed.includes(name);
  const own = declared.include.filter((folder) => !found?.outsideFolders.includes(folder));
  return {
    ...declared,
    target: applyFlags(changed, flags),
    flags: [...flags, ...declared.flags],
    std: { ...build.std, ...declared.std },
    platforms: declared.platforms.length > 0 ? declared.platforms : build.platforms,
    include: [...new Set([...own, ...build.include])],
    mockFolders: build.mockFolders,
    siblings: sibling ? undefined : build.siblings,
    forcedIncludes: [...new Set([...build.forcedIncludes, ...declared.forcedIncludes])],
    defines: [...build.defines.filter(isUnsettled), ...declared.defines],
    undefines: [...build.undefines.filter(staysUndefined), ...declared.undefines],
  };
}

/** To define all that sets a sibling apart is to ask for that build. */
function siblingChosenBy(defines: readonly string[], { siblings = [] }: FoundBuild): Sibling | undefined {
  const given = new Set(defines.map((each) => (each.includes("=") ? each : `${each}=1`)));
  return siblings
    .filter(({ sets }) => sets.every(([name, value]) => given.has(`${name}=${value}`)))
    .sort((a, b) => b.sets.length - a.sets.length)[0];
}

/** What a platform's build does to a target, but for the fields that the config has settled. */
export function onPlatforms(target: Target, platforms: readonly string[], settledFields: readonly string[]): Target {
  if (platforms.length === 0) return target;
  return withPlatforms(
    target,
    platforms,
    (change) => !fieldNames(change).some((field) => settledFields.includes(field)),
  );
}

function nameOf(definition: string): string {
  return definition.split(/[(=]/, 1)[0]!;
}
