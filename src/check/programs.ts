/** The programs that the declared targets make of one tree. */

import { createLibrary, type Library } from "../analysis/effects/library.js";
import { scaledToMemory } from "../base/memory.js";
import { entryOf } from "../base/maps.js";
import type { DeclaredTarget, Settings } from "../config/settings.js";
import { isHeaderPath, languageOfPath } from "../files/language.js";
import type { TypedUnit } from "../frontend/types/typed-unit.js";
import type { Indexer } from "../index/indexer.js";
import { byName, standardFunctions, type FunctionModel } from "../models/functions.js";
import { functionsOfPlatforms } from "../models/platforms.js";
import type { Program } from "../program/program.js";
import { SourceFinder, type WordIndex } from "../program/sources.js";
import { type FrontEnd, type Translation, typedUnitOf } from "./reading/front-end.js";
import { textIn } from "./reading/read-text.js";
import type { SpareUnits } from "./reading/spare-units.js";
import { digestOf } from "./reading/unit-digest.js";
import { SharedProgram, type Surroundings } from "./shared-program.js";

/** Open units keep their trees and their IR. Past this weight over all targets, they are let go between two checked units. */
const mostOpenTokens = scaledToMemory(4_000_000);
/** A checked unit that is longer than this is let go target by target, and typed again if another links to it. */
const mostKeptBytes = 300_000;

export interface ProgramUnit {
  readonly translation: Translation;
  readonly program: Program;
  /** The program holds its trees, since it is the very unit that the others link to. */
  readonly isKept: boolean;
}

export class Programs {
  private readonly around: Surroundings;
  private readonly byTarget = new Map<DeclaredTarget, SharedProgram>();
  private hasParted = false;

  constructor(frontEnd: FrontEnd, settings: Settings, words: WordIndex, indexer?: Indexer, spareUnits?: SpareUnits) {
    const finder = new SourceFinder(words, (path) => {
      const text = indexer && textIn(frontEnd.tree, path);
      return text === undefined ? undefined : indexer?.outline(text, languageOfPath(path)!);
    });
    const libraryOf = ({ platforms }: DeclaredTarget): Library => {
      const models = new Map([...standardFunctions, ...byName(functionsOfPlatforms<FunctionModel>(platforms))]);
      return createLibrary(models, settings.functions);
    };
    const onLeaving = (declared: DeclaredTarget): void => {
      this.byTarget.delete(declared);
      this.hasParted = true;
    };
    this.around = { frontEnd, settings, finder, spareUnits, libraryOf, onLeaving };
  }

  /** A unit that is to be checked, for each target. `frontEnd` may have an edited text of it. */
  unitsOf(frontEnd: FrontEnd, path: string, targets: readonly DeclaredTarget[]): ProgramUnit[] {
    // What a C++ unit can instantiate depends on what it has been asked before, and its headers' trees are large.
    const mayKeep = frontEnd === this.around.frontEnd && languageOfPath(path) === "c" && !isHeaderPath(path);
    const apart = new Map<SharedProgram, Map<string, TypedUnit>>();
    return targets.map((declared) => {
      const reading = frontEnd.read(path, declared);
      const shared = this.sharedBy(declared);
      const isKept = mayKeep && reading.preprocessed.mainFile.text.length <= mostKeptBytes;
      const alike = entryOf(apart, shared, () => new Map<string, TypedUnit>());
      const typed = isKept ? shared.keep(reading) : entryOf(alike, digestOf(reading), () => typedUnitOf(reading));
      return { translation: { ...reading, typed }, program: shared.program, isKept };
    });
  }

  /** Whether a target has left its program since this was last asked. What was found for it meanwhile may be another's. */
  takeParting(): boolean {
    const { hasParted } = this;
    this.hasParted = false;
    return hasParted;
  }

  closeIfLarge(): void {
    if (this.all().reduce((sum, { weight }) => sum + weight, 0) > mostOpenTokens) this.close();
  }

  /** Not while a unit is being checked. Later questions open the programs anew. */
  close(): void {
    for (const shared of this.all()) shared.close();
    this.byTarget.clear();
  }

  private sharedBy(declared: DeclaredTarget): SharedProgram {
    return entryOf(
      this.byTarget,
      declared,
      () => this.all().find((shared) => shared.takeIn(declared)) ?? new SharedProgram(declared, this.around),
    );
  }

  private all(): SharedProgram[] {
    return [...new Set(this.byTarget.values())];
  }
}
