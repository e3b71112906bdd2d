/** The builds of a CMake project. */
import { posix } from "node:path";
import { uniqueBy } from "../../base/collections.js";
import { type Build, hasExactCpu, stated } from "../build.js";
import { absolute } from "../listing.js";
import type { Reading } from "../reading.js";
import type { Choice } from "../choices.js";
import { configure } from "./configure.js";
import { type Cache, presetsOf } from "./presets.js";

export function readCMake(source: string, reading: Reading): Build[] {
  const folder = posix.dirname(source);
  // Any other is a part of a project, perhaps under a switch that is off, and makes no sense alone.
  const start = /^[ \t]*(project\s*\(|find_package\s*\(\s*Zephyr)/im;
  if (folder !== "." && !start.test(reading.text(source) ?? "")) return [];

  const below = reading.listing.below(folder, reading.budget);
  // A portable library often ships toolchain files for its CI. Only a firmware has a linker script, and needs one.
  const isFirmware = below.some((path) => /\.(ld|icf|sct|ioc)(\.in)?$/.test(path));
  // Several presets or toolchain files are the project's own list of its builds.
  const withEach = (caches: readonly Cache[]): Build[] =>
    reading.budget.variants(caches, (cache) =>
      configureWith(source, cache, reading, isFirmware && caches.length === 1),
    );

  const presets = uniqueBy(presetsOf(folder, reading), (cache) =>
    JSON.stringify(
      [...cache].filter(([name]) => name !== "CMAKE_BUILD_TYPE").map(([name, { value }]) => [name, value]),
    ),
  );
  const isCross = (cache: Cache): boolean =>
    ["CMAKE_TOOLCHAIN_FILE", "BOARD", "IDF_TARGET", "PICO_BOARD", "CMAKE_SYSTEM_NAME"].some((name) => cache.has(name));
  const cross = withEach(presets.filter(isCross));
  const native = presets.find((cache) => !isCross(cache));
  if (hasCpu(cross))
    return native ? [...cross, ...withEach([native]).map((build) => (isFirmware ? secondary(build) : build))] : cross;

  const plain = withEach([native ?? new Map()]);
  if (plain.some(hasExactCpu) || !isFirmware) return plain;
  const toolchains = below.filter((path) => isToolchainFile(path, folder, reading));
  const tried = withEach(toolchains.map((path) => new Map([["CMAKE_TOOLCHAIN_FILE", stated(absolute(path), path)]])));
  return hasCpu(tried) ? tried : plain;
}

/** For each board or chip. What an `option` leaves out by default is built too, as a secondary build. */
export function configureWith(source: string, cache: Cache, reading: Reading, triesChoices = false): Build[] {
  const { builds: plain, variantCount, hasOptionsOff, choice } = configure(source, { cache }, reading);
  const builds =
    triesChoices && choice && !cache.has(choice.name) ? withChoices(plain, choice, source, cache, reading) : plain;
  for (let variant = 1; variant < variantCount; variant++)
    builds.push(...configure(source, { cache, variant }, reading).builds);
  if (!hasOptionsOff) return builds;
  const built = new Set(builds.flatMap(({ files }) => files));
  const optional = configure(source, { cache, switchesOptionsOn: true }, reading).builds;
  return [...builds, ...optional.filter(({ files }) => files.some((path) => !built.has(path))).map(secondary)];
}

/** Reads the project again for each further value, as `cmake -DBOARD=x` would. */
function withChoices(
  plain: Build[],
  { name, values, byDefault }: Choice,
  source: string,
  cache: Cache,
  reading: Reading,
): Build[] {
  const others = [...values].filter(([value]) => value !== byDefault);
  const chosen = reading.budget.further(others, ([value, origin]) =>
    (
      reading.optional(source, () =>
        configure(source, { cache: new Map([...cache, [name, stated(value, origin)]]) }, reading),
      ) ?? { builds: [] }
    ).builds
      .filter(({ cpu }) => cpu)
      .map((build) => ({ ...build, name: `${build.name} with ${name}=${value}` })),
  );
  // With no default, what is left of the project when no branch is taken may be no build at all.
  return byDefault || plain.some(hasExactCpu) || !hasCpu(chosen) ? [...plain, ...chosen] : chosen;
}

function hasCpu(builds: readonly Build[]): boolean {
  return builds.some(({ cpu }) => cpu);
}

function secondary(build: Build): Build {
  return { ...build, role: "secondary" };
}

function isToolchainFile(path: string, folder: string, reading: Reading): boolean {
  const depth = posix.relative(absolute(folder), absolute(path)).split("/").length;
  if (!path.endsWith(".cmake") || depth > 3) return false;
  return /^[ \t]*set\s*\(\s*CMAKE_SYSTEM_NAME\s+"?Generic/im.test(
    reading.optional(path, () => reading.text(path)) ?? "",
  );
}
