/** The domain of demanded bits: how many of an integer's low bits can make a difference, going by what is done with it. */

import { entryOf } from "../../base/maps.js";
import { memoised } from "../../base/memoised.js";
import type { Call } from "../../frontend/types/tree.js";
import type { Instruction } from "../../ir/instructions.js";
import { entryDefinitionOf, IrFunction } from "../../ir/ir-function.js";
import { Definition } from "../../ir/ssa.js";
import { type Analysis, bodyRunBy, layoutsAt } from "../analysis.js";
import type { Lattice, Unknown } from "../solver.js";
import { asItIs, summarised, topicOfParameter } from "../summaries.js";
import { rootContext } from "./contexts.js";
import { rangeOf } from "./ranges.js";

const lattice: Lattice<number> = {
  bottom: 0,
  // `x >>= 1` in a loop asks for one more bit in each turn.
  join: (old, added, changes) => (added <= old ? old : changes < 4 ? added : Infinity),
};

const unknownsOf = memoised<IrFunction, Map<Definition, Unknown<number>>>(() => new Map());

/** Infinite where all may. */
export function demandedBitsOf(analysis: Analysis, value: Instruction): number {
  const bits = value.users.map((user) => demandedBy(analysis, user, value));
  // Nothing uses the value of an assignment as a rule, and what reads the variable counts instead.
  if (bits.length === 0) return value.op === "store" ? 0 : Infinity;
  return Math.max(...bits);
}

function widthOf(instruction: Instruction): number {
  return instruction.type.kind === "bool"
    ? Infinity
    : (layoutsAt(instruction).rangeOf(instruction.type)?.widthBits ?? Infinity);
}

function demandedBy(analysis: Analysis, user: Instruction, value: Instruction): number {
  switch (user.op) {
    case "convert":
      return user.type.kind === "bool" ? Infinity : Math.min(widthOf(user), demandedBitsOf(analysis, user));
    case "unary":
      return user.operator === "!" ? Infinity : demandedBitsOf(analysis, user);
    case "binary":
      return demandedByOperator(analysis, user, value, demandedBitsOf(analysis, user));
    case "store": {
      const { location, ir, path } = user;
      // Where the type of the receiver is known, the value has been converted to it.
      if (user.type.kind === "unknown") return Infinity;
      const isOwn = location?.isLocal && !path && location.root.addresses.length === 0;
      const definition = isOwn ? ir.ssaOf(location).definitionOf(value) : undefined;
      const byReaders = definition ? demandedOfDefinition(analysis, definition) : Infinity;
      return Math.min(widthOf(user), Math.max(byReaders, demandedBitsOf(analysis, user)));
    }
    case "return":
      return widthOf(value);
    case "call": {
      const position = user.operands.indexOf(value);
      if (!(user.node as Call).function?.type.parameters[position]) return Infinity;
      const parameter = bodyRunBy(analysis, user)?.parameters[position];
      return Math.min(
        widthOf(value),
        parameter ? demandedOfDefinition(analysis, entryDefinitionOf(parameter)) : Infinity,
      );
    }
    default:
      return Infinity;
  }
}

/** A variable that nothing reads is unfinished code, and says nothing of what is wanted. */
function demandedOfDefinition(analysis: Analysis, definition: Definition): number {
  const { ssa, kind } = definition;
  if (ssa.location.addresses.length > 0) return Infinity;
  const users = ssa.usersOf(definition);
  if (users.length === 0) return kind === "phi" ? 0 : Infinity;
  const evaluate = (): number =>
    users.reduce(
      (most, user) =>
        most === Infinity
          ? most
          : Math.max(
              most,
              user instanceof Definition ? demandedOfDefinition(analysis, user) : demandedBitsOf(analysis, user),
            ),
      0,
    );
  const { ir } = definition.point.block;
  const create = (): Unknown<number> => {
    const { variable, root } = ssa.location;
    const parameter = definition === ssa.entry && root === ssa.location ? ir.parameterFor(variable) : undefined;
    return summarised(analysis, parameter && topicOfParameter(parameter, "bits"), lattice, evaluate, asItIs());
  };
  return analysis.solver.valueOf(entryOf(unknownsOf(ir), definition, create));
}

function demandedByOperator(
  analysis: Analysis,
  operation: Instruction,
  operand: Instruction,
  resultBits: number,
): number {
  const [left, right] = [operation.left!, operation.right!];
  switch (operation.operator) {
    case "&": {
      const mask = rangeOf(analysis, operand === left ? right : left, rootContext(operation.ir, "local"));
      return mask && mask.min >= 0n ? Math.min(resultBits, mask.max.toString(2).length) : resultBits;
    }
    case "<<":
      return operand === left ? Math.min(resultBits, widthOf(left)) - Number(right.constant ?? 0n) : resultBits;
    case ">>":
      return operand === left && right.constant !== undefined ? resultBits + Number(right.constant) : Infinity;
    case "/":
    case "%":
      return Infinity;
    default:
      return resultBits;
  }
}
