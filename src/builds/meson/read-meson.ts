/** The builds of a Meson project. */
import { posix } from "node:path";
import { uniqueBy } from "../../base/collections.js";
import type { Build } from "../build.js";
import { factsOf } from "../compilation.js";
import { buildLimits } from "../limits.js";
import type { Reading } from "../reading.js";
import { type CrossFile, mayBeCrossFile, readCrossFile, stringOrComment } from "./cross-files.js";
import { Setup } from "./setup.js";

export function readMeson(source: string, reading: Reading): Build[] {
  const { listing, budget } = reading;
  // Any other is a part of a project.
  if (!/^[ \t]*project[ \t]*\(/m.test(reading.text(source) ?? "")) return [];
  const folder = posix.dirname(source);
  const paths = listing.below(folder, budget).filter((path) => listing.isFile(path));
  const common = { system: "Meson", source, platforms: [], files: [] } as const;
  // A program for the PC often has cross files too, for other systems. Those are no more than an option.
  const isFirmware = paths.some((path) => /\.lds?$/.test(path));
  const buildsWith = (cross?: CrossFile): Build[] =>
    reading.optional(source, () => new Setup(source, cross, reading).builds(isFirmware)) ?? [];

  const machines = (isFirmware ? paths.filter(mayBeCrossFile) : [])
    .slice(0, buildLimits.crossFilesPerProject)
    .flatMap((path) => {
      const cross = reading.optional(path, () => readCrossFile(path, reading));
      if (!cross) return [];
      const words = cross.wordsFor(cross.values.has("binaries.c") || !cross.values.has("binaries.cpp") ? "c" : "cpp");
      const facts = factsOf({ ...cross, words, folder }, path, reading);
      return facts.cpu ? { cross, hint: { ...common, name: cross.name, folder, role: "hint" as const, ...facts } } : [];
    });
  // A firmware whose only compiler is unknown is no program for the PC either.
  if (machines.length === 0) return reading.problems.length > 0 ? [] : buildsWith();

  const builds = budget.variants(machines, ({ cross }) => buildsWith(cross), buildLimits.portsPerProject);
  // The rest is for the files that no target is seen to name, as when an `if` asks the machine.
  const hints = uniqueBy(
    machines.map(({ hint }) => hint),
    ({ cpu, options }) => JSON.stringify([cpu!.value.name, options.map(({ value }) => value)]),
  );
  const native = paths
    .filter((path) => posix.basename(path) === "meson.build" && path !== source)
    .filter((path) => reading.optional(path, () => isForBuildMachine(reading.text(path) ?? "")))
    .map((path): Build => {
      const own = posix.dirname(path);
      return { ...common, name: posix.basename(own), folder: own, role: "main", isNative: true, options: [] };
    });
  return [...builds, ...hints.slice(0, buildLimits.variantsPerProject), ...native];
}

/** A folder asks for something with `native:`, and builds nothing without it. */
function isForBuildMachine(text: string): boolean {
  const code = text.replace(stringOrComment, "");
  const isNative = (part: string): boolean => /\bnative\s*:(?!\s*false\b)/.test(part);
  const [, ...targets] = code.split(/\b(?:executable|(?:static_|shared_)?library)[ \t]*\(/);
  const [, ...dependencies] = code.split(/\bdependency[ \t]*\(/);
  return targets.length > 0 ? targets.every(isNative) : dependencies.some(isNative);
}
