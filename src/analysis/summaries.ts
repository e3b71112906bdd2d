/**
 * A summary is an answer about one declaration that holds for every caller and is plain data, so that it can be stored.
 * The next check then need not follow the function's callees, nor open their units. An answer that points into a tree,
 * such as the place of a cast, is solved anew: a finding needs the tree anyway.
 */
import type { Basis } from "../base/basis.js";
import type { TokenRange } from "../frontend/preprocess/token.js";
import { instantiationAround } from "../frontend/types/templates/uses.js";
import type { Instruction } from "../ir/instructions.js";
import type { IrFunction, IrModule } from "../ir/ir-function.js";
import type { Analysis } from "./analysis.js";
import { type Lattice, Unknown } from "./solver.js";

export interface Topic {
  readonly module: IrModule;
  /** The declaration that it is about. Undefined for the unit as a whole. */
  readonly at: TokenRange | undefined;
  readonly question: string;
}

export interface Summaries {
  /** Only if all that it rested on is as it was. The work in hand then rests on the same. */
  recall<Value>(topic: Topic): Value | undefined;
  keep(topic: Topic, value: unknown, basis: Basis | undefined): void;
}

/** Undefined for an instance of a template, which shares its text with the others. */
export function topicOf({ module, root }: IrFunction, question: string): Topic | undefined {
  return instantiationAround(root) ? undefined : { module, at: root, question };
}

export function topicOfParameter(parameter: Instruction, question: string): Topic | undefined {
  return topicOf(parameter.ir, `${question} ${parameter.ir.parameters.indexOf(parameter)}`);
}

/** How a lattice's values are stored. `pack` gives undefined for one that points into a tree. */
export interface Packing<Value, Packed> {
  readonly pack: (value: Value) => Packed | undefined;
  readonly unpack: (packed: Packed) => Value;
}

export function asItIs<Value>(isPlain: (value: Value) => boolean = () => true): Packing<Value, Value> {
  return { pack: (value) => (isPlain(value) ? value : undefined), unpack: (value) => value };
}

/** An unknown that starts from its stored value if there is one, and otherwise has its final value stored. */
export function summarised<Value, Packed>(
  { summaries }: Analysis,
  topic: Topic | undefined,
  lattice: Lattice<Value>,
  evaluate: () => Value,
  { pack, unpack }: Packing<Value, Packed>,
): Unknown<Value> {
  if (!summaries || !topic) return new Unknown(lattice, evaluate);
  let recalled: { packed: Packed | undefined } | undefined;
  const recallOrEvaluate = (): Value => {
    const { packed } = (recalled ??= { packed: summaries.recall<Packed>(topic) });
    return packed === undefined ? evaluate() : unpack(packed);
  };
  const unknown: Unknown<Value> = new Unknown(lattice, recallOrEvaluate, () => {
    const packed = recalled!.packed === undefined ? pack(unknown.value) : undefined;
    if (packed !== undefined) summaries.keep(topic, packed, unknown.basis);
  });
  return unknown;
}
