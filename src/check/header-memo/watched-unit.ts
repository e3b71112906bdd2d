import type { PreprocessedUnit } from "../../frontend/preprocess/preprocessed-unit.js";
import { restOnWholeUnit } from "../../program/lookups.js";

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
