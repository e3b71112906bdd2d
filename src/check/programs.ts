/** The programs that the declared targets make of one tree. */

import { createLibrary, type Library } from "../analysis/effects/library.js";
import { scaledToMemory } from "../base/memory.js";
import { entryOf } from "../base/maps.js";
import type { DeclaredTarget, Settings } from "../config/settings.js";
import { isHeaderPath, languageOfPath } from "../files/language.js";
import type { Indexer } from "../index/indexer.js";
import { byName, standardFunctions, type FunctionModel } from "../models/functions.js";
import { functionsOfPlatforms } from "../models/platforms.js";
import { SourceFinder, type WordIndex } from "../program/sources.js";
import type { FrontEnd } from "./reading/front-end.js";
import { textIn } from "./reading/read-text.js";
import type { SpareUnits } from "./reading/spare-units.js";
import type { TableHolder } from "./sharing/stored-summaries.js";
import { type Surroundings, TargetProgram } from "./target-program.js";
import { TargetUnit } from "./target-unit.js";

/** Open units keep their trees and their IR. Past this weight over all targets, they are let go between two checked units. */
const mostOpenTokens = scaledToMemory(4_000_000);
/** A checked unit that is longer than this is let go target by target, and typed again if another links to it. */
const mostKeptBytes = 300_000;

export interface Aids {
  readonly indexer?: Indexer;
  readonly spareUnits?: SpareUnits;
  readonly summaries?: TableHolder;
}

export class Programs {
  private readonly around: Surroundings;
  private readonly byTarget = new Map<DeclaredTarget, TargetProgram>();

  constructor(frontEnd: FrontEnd, settings: Settings, words: WordIndex, aids: Aids) {
    const { indexer, spareUnits, summaries = { table: undefined } } = aids;
    const finder = new SourceFinder(words, (path) => {
      const text = indexer && textIn(frontEnd.tree, path);
      return text === undefined ? undefined : indexer?.outline(text, languageOfPath(path)!);
    });
    const libraryOf = ({ platforms }: DeclaredTarget): Library => {
      const models = new Map([...standardFunctions, ...byName(functionsOfPlatforms<FunctionModel>(platforms))]);
      return createLibrary(models, settings.functions);
    };
    this.around = { frontEnd, settings, finder, spareUnits, summaries, libraryOf };
  }

  /** A unit that is to be checked, for each target. `frontEnd` may have an edited text of it. */
  unitsOf(frontEnd: FrontEnd, path: string, targets: readonly DeclaredTarget[]): TargetUnit[] {
    // What a C++ unit can instantiate depends on what it has been asked before, and its headers' trees are large.
    const mayKeep = frontEnd === this.around.frontEnd && languageOfPath(path) === "c" && !isHeaderPath(path);
    const units: TargetUnit[] = [];
    for (const declared of targets) {
      const reading = frontEnd.read(path, declared);
      const program = entryOf(this.byTarget, declared, () => new TargetProgram(declared, this.around));
      const isKept = mayKeep && reading.preprocessed.mainFile.text.length <= mostKeptBytes;
      units.push(new TargetUnit(path, reading, program, isKept, units));
    }
    return units;
  }

  closeIfLarge(): void {
    if ([...this.byTarget.values()].reduce((sum, { weight }) => sum + weight, 0) > mostOpenTokens) this.close();
  }

  /** Not while a unit is being checked. Later questions open the programs anew. */
  close(): void {
    for (const program of this.byTarget.values()) program.close();
    this.byTarget.clear();
  }
}
