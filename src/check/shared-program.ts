/**
 * One program for all the targets that agree: on their ABI, on which files they build, and on the tokens of each unit
 * that a question leads into. So those units are typed, lowered and solved once. A target that turns out to differ leaves.
 */

import { isDeepStrictEqual } from "node:util";
import type { Library } from "../analysis/effects/library.js";
import { unlessUncheckable } from "../base/errors.js";
import { entryOf } from "../base/maps.js";
import type { DeclaredTarget, Settings } from "../config/settings.js";
import type { TypedUnit } from "../frontend/types/typed-unit.js";
import { type OpenUnit, Program } from "../program/program.js";
import type { SourceFinder } from "../program/sources.js";
import { type Abi, abiOf } from "../targets/abi.js";
import { type FrontEnd, type Reading, targetsBuilding, typedUnitOf } from "./reading/front-end.js";
import { type SpareUnits, weightOf } from "./reading/spare-units.js";
import { digestOf } from "./reading/unit-digest.js";

export interface Surroundings {
  readonly frontEnd: FrontEnd;
  readonly settings: Settings;
  readonly finder: SourceFinder;
  readonly spareUnits: SpareUnits | undefined;
  readonly libraryOf: (declared: DeclaredTarget) => Library;
  readonly onLeaving: (declared: DeclaredTarget) => void;
}

/** `unit` is undefined for a file that cannot be checked. */
interface Linked {
  readonly digest: string | undefined;
  readonly unit: OpenUnit | undefined;
}

export class SharedProgram {
  readonly program: Program;
  private readonly abi: Abi;
  private readonly followers = new Set<DeclaredTarget>();
  private readonly isBuilt = new Map<string, boolean>();
  private readonly linked = new Map<string, Linked>();
  /** By digest: the units that are checked or linked, and so are kept until the program is closed. */
  private readonly units = new Map<string, TypedUnit>();

  constructor(
    private readonly leader: DeclaredTarget,
    private readonly around: Surroundings,
  ) {
    this.abi = abiOf(leader.target);
    this.program = new Program(this.abi, around.libraryOf(leader), {
      finder: around.finder,
      builds: (path) => entryOf(this.isBuilt, path, () => this.learnWhetherBuilt(path)),
      translate: (path) => this.link(path),
    });
  }

  get weight(): number {
    return [...this.units.values()].reduce((sum, unit) => sum + weightOf(unit), 0);
  }

  /** Says whether the target agrees on all that has been asked so far. */
  takeIn(declared: DeclaredTarget): boolean {
    const agrees =
      abiOf(declared.target) === this.abi &&
      isDeepStrictEqual(declared.platforms, this.leader.platforms) &&
      [...this.isBuilt].every(([path, isBuilt]) => this.builds(declared, path) === isBuilt) &&
      [...this.linked].every(([path, linked]) => this.readsAlike(declared, path, linked));
    if (agrees) this.followers.add(declared);
    return agrees;
  }

  /** The program's own typed unit for a file that is to be checked, so that others can link to what is solved of it. */
  keep(reading: Reading): TypedUnit {
    const digest = digestOf(reading);
    return entryOf(this.units, digest, () => this.around.spareUnits?.take(digest) ?? typedUnitOf(reading));
  }

  close(): void {
    // What a C++ unit can still instantiate depends on what it has been asked before.
    for (const [digest, unit] of this.units)
      if (unit.language.name === "c") this.around.spareUnits?.leave(digest, unit);
  }

  private learnWhetherBuilt(path: string): boolean {
    const isBuilt = this.builds(this.leader, path);
    this.dismissUnless((declared) => this.builds(declared, path) === isBuilt);
    return isBuilt;
  }

  private link(path: string): OpenUnit | undefined {
    const reading = this.read(this.leader, path);
    const linked = {
      digest: reading && digestOf(reading),
      unit: reading && { typed: this.keep(reading), files: pathsOf(reading) },
    };
    this.linked.set(path, linked);
    this.dismissUnless((declared) => this.readsAlike(declared, path, linked));
    return linked.unit;
  }

  private builds(declared: DeclaredTarget, path: string): boolean {
    return targetsBuilding(path, this.around.settings).includes(declared);
  }

  /** An answer rests on the files that were read, so those must be the same too. */
  private readsAlike(declared: DeclaredTarget, path: string, { digest, unit }: Linked): boolean {
    const reading = this.read(declared, path);
    return reading ? digestOf(reading) === digest && isDeepStrictEqual(pathsOf(reading), unit!.files) : !unit;
  }

  private read(declared: DeclaredTarget, path: string): Reading | undefined {
    return unlessUncheckable(() => this.around.frontEnd.read(path, declared));
  }

  private dismissUnless(agrees: (declared: DeclaredTarget) => boolean): void {
    for (const declared of this.followers) {
      if (agrees(declared)) continue;
      this.followers.delete(declared);
      this.around.onLeaving(declared);
    }
  }
}

function pathsOf({ preprocessed }: Reading): string[] {
  return preprocessed.files.flatMap(({ isBuiltIn, path }) => (isBuiltIn ? [] : path));
}
