/** The program that one declared target makes of a tree, with the typed units that it holds. */

import type { Library } from "../analysis/effects/library.js";
import { unlessUncheckable } from "../base/errors.js";
import { entryOf } from "../base/maps.js";
import { memoised, memoize } from "../base/memoised.js";
import type { DeclaredTarget, Settings } from "../config/settings.js";
import type { TypedUnit } from "../frontend/types/typed-unit.js";
import type { Lookup } from "../program/lookups.js";
import { isItemSearch, ProgramUnits } from "../program/program-units.js";
import { Program } from "../program/program.js";
import type { SourceFinder } from "../program/sources.js";
import { type Abi, abiOf } from "../targets/abi.js";
import { type FrontEnd, type Reading, targetsBuilding, typedUnitOf } from "./reading/front-end.js";
import { type SpareUnits, weightOf } from "./reading/spare-units.js";
import { digestOf } from "./reading/unit-digest.js";
import { digestOfText } from "./sharing/digests.js";
import { meaningsIn } from "./sharing/meanings.js";
import { StoredSummaries, type TableHolder } from "./sharing/stored-summaries.js";

export interface Surroundings {
  readonly frontEnd: FrontEnd;
  readonly settings: Settings;
  readonly finder: SourceFinder;
  readonly spareUnits: SpareUnits | undefined;
  readonly summaries: TableHolder;
  readonly libraryOf: (declared: DeclaredTarget) => Library;
}

export class TargetProgram {
  readonly units: ProgramUnits;
  readonly linker: Program;
  readonly summaries: StoredSummaries;
  /** Equal for two targets that take the same functions to be modelled. */
  readonly models: number;
  /** A file as other units link to it. Undefined if it cannot be checked. */
  readonly readingOf = memoize((path: string): Reading | undefined =>
    unlessUncheckable(() => this.around.frontEnd.read(path, this.declared)),
  );
  /** A digest of what one of this program's look-ups found. */
  readonly answerTo = (lookup: Lookup): number => answerOf(lookup, this);
  readonly abi: Abi;
  /** By digest: the units that are checked or linked, and so are kept until the program is closed. */
  private readonly kept = new Map<string, TypedUnit>();

  constructor(
    private readonly declared: DeclaredTarget,
    private readonly around: Surroundings,
  ) {
    const { finder, settings } = around;
    this.abi = abiOf(declared.target);
    this.models = digestOfText(JSON.stringify([declared.platforms, settings.functions]));
    this.units = new ProgramUnits({
      finder,
      builds: memoize((path) => targetsBuilding(path, settings).includes(declared)),
      translate: (path) => {
        const reading = this.readingOf(path);
        return reading && { typed: this.keep(reading), files: filesOf(reading) };
      },
    });
    this.summaries = new StoredSummaries(around.summaries, this, this.models);
    this.linker = new Program(this.abi, around.libraryOf(declared), this.units, this.summaries);
  }

  get weight(): number {
    return [...this.kept.values()].reduce((sum, unit) => sum + weightOf(unit), 0);
  }

  /** The program's own typed unit for a file that is to be checked, so that others can link to what is solved of it. */
  keep(reading: Reading): TypedUnit {
    const digest = digestOf(reading);
    return entryOf(this.kept, digest, () => this.around.spareUnits?.take(digest) ?? typedUnitOf(reading));
  }

  close(): void {
    // What a C++ unit can still instantiate depends on what it has been asked before.
    for (const [digest, unit] of this.kept) if (unit.language.name === "c") this.around.spareUnits?.leave(digest, unit);
  }
}

const answerOf = memoised((lookup: Lookup, { units, abi }: TargetProgram): number => {
  const { kind, word, unit } = lookup;
  // The key of a verdict covers that.
  if (kind === "other targets") return 0;
  if (isItemSearch(kind)) return meaningsIn(unit!).ofSearch(kind, word);
  return digestOfText(JSON.stringify([kind, kind === "abi" ? abi[word as keyof Abi] : units.filesFoundBy(lookup)]));
});

/** The repository's files that a unit read. */
export const filesOf = memoised(({ preprocessed }: Reading): readonly string[] =>
  preprocessed.files.flatMap(({ isBuiltIn, path }) => (isBuiltIn ? [] : path)),
);
