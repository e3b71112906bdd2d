/** Whether a function can return at all, whatever its declaration says. */

import { countWhile } from "../../base/binary-search.js";
import { memoised } from "../../base/memoised.js";
import type { BasicBlock, Instruction } from "../../ir/instructions.js";
import type { IrFunction } from "../../ir/ir-function.js";
import { type Analysis, bodyRunBy } from "../analysis.js";
import type { Lattice } from "../solver.js";
import { asItIs, summarised, topicOf } from "../summaries.js";

const eitherWay: Lattice<boolean> = { bottom: false, join: (old, added) => old || added };

const mayReturnOf = memoised((ir: IrFunction, analysis: Analysis) => {
  const neverReturns = (call: Instruction): boolean => {
    const callee = bodyRunBy(analysis, call);
    return callee !== undefined && !mayReturn(analysis, callee);
  };
  const evaluate = (): boolean => ir.exits.some(({ block }) => !endsInCall(block, neverReturns));
  return summarised(analysis, topicOf(ir, "returns"), eitherWay, evaluate, asItIs());
});

export function mayReturn(analysis: Analysis, ir: IrFunction): boolean {
  return analysis.solver.valueOf(mayReturnOf(ir, analysis));
}

/** Whether the last thing in a block is a call with no result that passes a test. */
export function endsInCall({ ir, end, start }: BasicBlock, passes: (call: Instruction) => boolean): boolean {
  const last = ir.instructions[countWhile(ir.instructions, ({ order }) => order <= end) - 1];
  return last?.op === "call" && last.order > start && last.type.kind === "void" && passes(last);
}
