import { memoised } from "../../base/memoised.js";
import type { TypedUnit } from "../../frontend/types/typed-unit.js";
import type { PreprocessedUnit } from "../../frontend/preprocess/preprocessed-unit.js";
import { restOnOtherTargets, restOnWholeUnit } from "../../program/lookups.js";

/** Notes when a rule looks at a unit's `#if`s or `#error`s, which its tokens do not show. */
export class WatchedUnit implements PreprocessedUnit {
  readonly mainFile: PreprocessedUnit["mainFile"];
  readonly language: PreprocessedUnit["language"];
  readonly runs: PreprocessedUnit["runs"];
  readonly files: PreprocessedUnit["files"];
  readonly missingIncludes: PreprocessedUnit["missingIncludes"];

  constructor(private readonly unit: PreprocessedUnit) {
    this.mainFile = unit.mainFile;
    this.language = unit.language;
    this.runs = unit.runs;
    this.files = unit.files;
    this.missingIncludes = unit.missingIncludes;
  }

  get groups(): PreprocessedUnit["groups"] {
    restOnWholeUnit();
    return this.unit.groups;
  }

  get errors(): PreprocessedUnit["errors"] {
    restOnWholeUnit();
    return this.unit.errors;
  }
}

/** Another target's unit. It tells when a rule looks at its declarations, and not only at its ABI. */
export const watchedTypesOf = memoised((unit: TypedUnit): TypedUnit => {
  const watched =
    <Arguments extends unknown[], Result>(read: (...given: Arguments) => Result) =>
    (...given: Arguments): Result => {
      restOnOtherTargets();
      return read(...given);
    };
  return {
    ...unit,
    get items() {
      restOnOtherTargets();
      return unit.items;
    },
    typedItem: watched((index: number) => unit.typedItem(index)),
    typeNamed: watched((name: string) => unit.typeNamed(name)),
  };
});
