import { flatMapLazily } from "../base/collections.js";
import type { Layouts } from "../frontend/layout/layout.js";
import type { Call, FunctionDeclaration, Variable } from "../frontend/types/tree.js";
import type { Field } from "../frontend/types/types.js";
import type { Instruction } from "../ir/instructions.js";
import type { IrFunction, IrModule } from "../ir/ir-function.js";
import type { MemoryLocation } from "../ir/locations.js";
import type { Abi } from "../targets/abi.js";
import type { Library } from "./effects/library.js";
import type { Solver } from "./solver.js";
import type { Summaries } from "./summaries.js";

/** What all the domains share, for one target. */
export interface Analysis {
  /** Every target that shares an answer agrees on these. */
  readonly target: Pick<Abi, "integers" | "pointer">;
  /** Any other field. An answer that goes by it holds only where it is the same. */
  readonly abiField: <Field extends keyof Abi>(field: Field) => Abi[Field];
  readonly solver: Solver;
  readonly library: Library;
  readonly linker: Linker;
  /** Undefined where none are kept. */
  readonly summaries: Summaries | undefined;
}

/** Finds what a name stands for in the rest of the program, and who else uses it. `from` is the unit that asks. */
export interface Linker {
  /** Undefined where the repository has no body for it, or several and no way to choose. */
  bodyOf(callee: FunctionDeclaration, from: IrModule): IrFunction | undefined;
  /** The bodies that a virtual call may run. */
  overridesOf(method: FunctionDeclaration, from: IrModule): readonly IrFunction[];
  /** A variable with static storage as its definition has it, and the initialiser or function that holds that. */
  definitionOf(variable: Variable, from: IrModule): { variable: Variable; ir: IrFunction } | undefined;
  callersOf(callee: IrFunction): Callers;
  /** The variable as each function or initialiser that names it has it. Undefined where it is used too widely to follow. */
  usesOf(variable: Variable, from: IrModule): Iterable<{ ir: IrFunction; location: MemoryLocation }> | undefined;
  /** The units that may store in a member, or read it. Each is opened when it is reached. Undefined as above. */
  unitsUsing(field: Field, use: "store" | "load", from: IrModule): Iterable<MemberUsers> | undefined;
}

export interface MemberUsers {
  readonly module: IrModule;
  /** Equal for two askers that mean the same member, and so get the same functions. */
  readonly key: string;
  /** Its functions and initialisers that may. */
  readonly functions: () => IrFunction[];
}

export function functionsUsing(
  { linker }: Analysis,
  field: Field,
  use: "store" | "load",
  from: IrModule,
): Iterable<IrFunction> | undefined {
  const units = linker.unitsUsing(field, use, from);
  return units && flatMapLazily(units, ({ functions }) => functions());
}

export interface Callers {
  readonly calls: readonly Instruction[];
  /** False if there are none, if its address is taken, or if it is used too widely to follow. */
  readonly isComplete: boolean;
  /** Where its address is taken, and the virtual calls that may run it. Empty if it is used too widely. */
  readonly indirect: readonly Instruction[];
}

export function layoutsAt({ ir }: Instruction): Layouts {
  return ir.module.unit.layouts;
}

/** The body that a call is sure to run. A modelled function is judged by its model. */
export function bodyRunBy({ linker, library }: Analysis, call: Instruction): IrFunction | undefined {
  const node = call.node as Call;
  if (!node.function || node.function.isVirtual || library(node)) return undefined;
  return linker.bodyOf(node.function, call.ir.module);
}
