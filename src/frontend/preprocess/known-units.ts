/**
 * A unit is read once to be checked, again for each program that links to it, and again in the next review. Going through
 * its directives each time costs far more than seeing that its includes still lead to the same files.
 */
import { memoised } from "../../base/memoised.js";
import type { SourceFile } from "../../files/source-file.js";
import type { Include } from "./includes.js";
import type { LexedFile } from "./lexed-file.js";
import type { BuildEnvironment, PreprocessedUnit } from "./preprocessed-unit.js";
import { type UnitFiles, UnitReader } from "./unit-reader.js";

/** What a reading asked of the tree, with the answer. */
type Lookup =
  | { readonly include: Include; readonly includer: SourceFile; readonly found: string | LexedFile | undefined }
  | { readonly path: string; readonly found: LexedFile | undefined };

interface KnownUnit {
  readonly settings: string;
  readonly preludes: readonly LexedFile[];
  readonly lookups: readonly Lookup[];
  readonly unit: PreprocessedUnit;
}

/** Enough for eight targets in two commits. */
const mostUnitsPerFile = 16;

/** The latest first. They go when the cache drops the file, which it does before it drops the file's headers. */
const unitsOf = memoised<LexedFile, KnownUnit[]>(() => []);

export function readUnit(main: LexedFile, environment: BuildEnvironment, files: UnitFiles): PreprocessedUnit {
  const settings = JSON.stringify([environment.language, environment.forcedIncludes]);
  const preludes = environment.preludes.map((prelude) => files.cache.supplied(prelude));
  const units = unitsOf(main);
  const known = units.find(
    (each) =>
      each.settings === settings &&
      each.preludes.length === preludes.length &&
      each.preludes.every((prelude, index) => prelude === preludes[index]) &&
      // In order, so that no file is read which the unit would not read now.
      each.lookups.every((lookup) => answerTo(lookup, files) === lookup.found),
  );
  if (known) return known.unit;

  const lookups: Lookup[] = [];
  const unit = new UnitReader(main, environment, recording(files, lookups)).read();
  if (units.unshift({ settings, preludes, lookups, unit }) > mostUnitsPerFile) units.pop();
  // It holds a few references for each run and each lookup, and no token of its own.
  else main.addWeight((unit.runs.length + lookups.length) >> 1);
  return unit;
}

function answerTo(lookup: Lookup, files: UnitFiles): Lookup["found"] {
  return "path" in lookup ? files.load(lookup.path) : comparable(files.resolve(lookup.include, lookup.includer), files);
}

/** Each check has objects of its own for the built-in headers. */
function comparable(found: string | SourceFile | undefined, { cache }: UnitFiles): Lookup["found"] {
  return typeof found === "object" ? cache.supplied(found) : found;
}

function recording(files: UnitFiles, lookups: Lookup[]): UnitFiles {
  const loaded = new Set<string>();
  return {
    cache: files.cache,
    resolve(include, includer) {
      const found = files.resolve(include, includer);
      lookups.push({ include, includer, found: comparable(found, files) });
      return found;
    },
    load(path) {
      const found = files.load(path);
      if (loaded.size < loaded.add(path).size) lookups.push({ path, found });
      return found;
    },
  };
}
