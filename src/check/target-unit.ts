import type { PreprocessedUnit } from "../frontend/preprocess/preprocessed-unit.js";
import type { TypedUnit } from "../frontend/types/typed-unit.js";
import { type IrModule, moduleOf } from "../ir/ir-function.js";
import type { Target } from "../targets/target.js";
import { type Reading, type Translation, typedUnitOf } from "./reading/front-end.js";
import { digestOf } from "./reading/unit-digest.js";
import type { TargetProgram } from "./target-program.js";

/** A file that is to be checked, as a part of one target's program. */
export class TargetUnit implements Translation {
  readonly target: Target;
  readonly preprocessed: PreprocessedUnit;
  /** An earlier target's unit with the very same tokens and ABI. */
  readonly twin: TargetUnit | undefined;
  private own: TypedUnit | undefined;

  constructor(
    private readonly path: string,
    private readonly reading: Reading,
    readonly program: TargetProgram,
    /** The program holds its trees, since it is the very unit that the others link to. */
    readonly isKept: boolean,
    earlier: readonly TargetUnit[],
  ) {
    this.target = reading.target;
    this.preprocessed = reading.preprocessed;
    this.twin = earlier.find((other) => this.isTwinOf(other));
  }

  get typed(): TypedUnit {
    return (this.twin ?? this).ownTyped;
  }

  /** What is solved of a typed unit holds for one program only. So a twin needs its own where the programs differ. */
  get ownTyped(): TypedUnit {
    return (this.own ??= this.isKept
      ? this.program.keep(this.reading)
      : (this.twin?.ownTyped.afresh() ?? typedUnitOf(this.reading)));
  }

  /** Its own typed unit, ready to ask questions of the program. */
  get module(): IrModule {
    this.program.linker.admit(this.ownTyped, this.path);
    return moduleOf(this.ownTyped);
  }

  isTwinOf(other: TargetUnit): boolean {
    return digestOf(this.reading) === digestOf(other.reading);
  }

  /** Lets go of the typed tree, which is most of the memory. */
  forgetTypes(): void {
    this.own = this.own?.afresh();
  }
}
