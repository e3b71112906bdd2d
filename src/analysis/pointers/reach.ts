/** Whether a chain of calls gets to an instruction. The ranges decide the tests of integers, and this those for a null pointer. */

import type { Call } from "../../frontend/types/tree.js";
import type { BasicBlock, Instruction } from "../../ir/instructions.js";
import { copiedValue } from "../../ir/ir-function.js";
import type { Analysis } from "../analysis.js";
import { contextThrough } from "../ranges/contexts.js";
import { type Feasibility, feasibilityOf, isFeasible } from "../ranges/feasibility.js";

export function feasibilityThrough(analysis: Analysis, at: Instruction, calls: readonly Instruction[]): Feasibility {
  return failsNullTest(at.block, calls) ? "never" : feasibilityOf(analysis, at, contextThrough(calls, at.ir, "exact"));
}

export function isRuledOutBy(analysis: Analysis, at: Instruction, calls: readonly Instruction[]): boolean {
  return failsNullTest(at.block, calls) || !isFeasible(analysis, at.block, contextThrough(calls, at.ir, "exact"));
}

/** An optional argument picks a mode: `read(to, NULL)` never runs what lies under `if (options)`. */
function failsNullTest(start: BasicBlock, calls: readonly Instruction[]): boolean {
  for (let block: BasicBlock | undefined = start; block; block = block.dominator) {
    const { branch } = block;
    if (branch?.kind === "test" && truthOf(branch.value, calls, calls.length) === !branch.holds) return true;
  }
  return false;
}

/** Undefined unless the value is a pointer, or a test of one, that the first `depth` calls make null or an object's address. */
function truthOf(instruction: Instruction, calls: readonly Instruction[], depth: number): boolean | undefined {
  const value = copiedValue(instruction);
  const { op, operator, left, right, ir } = value;
  if (op === "address")
    return value.node.kind === "variable" && value.node.variable.storage === "extern" ? undefined : true;
  if (op === "compare" && (operator === "==" || operator === "!=") && left!.type.kind === "pointer") {
    const tested = right!.constant === 0n ? left : left!.constant === 0n ? right : undefined;
    const isSet = tested && truthOf(tested, calls, depth);
    return isSet === undefined ? undefined : isSet === (operator === "!=");
  }
  if (op === "convert" && value.constant === undefined)
    return value.type.kind === "bool" || value.type.kind === "pointer" ? truthOf(left!, calls, depth) : undefined;
  if (value.type.kind !== "pointer") return undefined;
  if (value.constant !== undefined) return value.constant !== 0n;
  const call = op === "parameter" ? calls[depth - 1] : undefined;
  // A chain of calls may also pass through a function that only hands a callback its context.
  const isOwnCall = call && (call.node as Call).function?.name === ir.definition!.declaration.name;
  const argument = isOwnCall ? call.operands[ir.parameters.indexOf(value)] : undefined;
  return argument && truthOf(argument, calls, depth - 1);
}
