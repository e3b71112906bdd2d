/**
 * Whether a block can be reached, given the ranges of what is tested on the way. A helper such as
 * `set_option(kind, void *value)` reads its argument as many types, and only one of them in any one call.
 */

import { withoutConversions } from "../../frontend/types/tree-queries.js";
import type { Expression, TreeNode } from "../../frontend/types/tree.js";
import { isInteger } from "../../frontend/types/type-queries.js";
import { isReached } from "../../ir/dominance.js";
import type { BasicBlock, Instruction } from "../../ir/instructions.js";
import { copiedValue } from "../../ir/ir-function.js";
import { inputsOf } from "../../ir/ssa.js";
import type { Analysis } from "../analysis.js";
import type { CallContext } from "./contexts.js";
import { constantOf, mayBeTaken, restsOnArguments } from "./ranges.js";

/** `selected` lies under a switch, and `tested` under a test that picks between cases, of a value that we cannot see. */
export type Feasibility = "never" | "selected" | "tested" | "possible";

const leastSureFirst: readonly Feasibility[] = ["never", "selected", "tested", "possible"];

export function leastSureOf(left: Feasibility, right: Feasibility): Feasibility {
  return leastSureFirst.find((each) => each === left || each === right)!;
}

/** Searches backwards for a path from the entry on which no branch is ruled out. The context is an exact one. */
export function isFeasible(analysis: Analysis, start: BasicBlock, context: CallContext): boolean {
  if (!isReached(start)) return false;
  const known = context.feasibleBlocks;
  // Each block that was met, with the one from which the search came to it.
  const cameFrom = new Map<BasicBlock, BasicBlock | undefined>([[start, undefined]]);
  const pending = [start];
  for (let block = pending.pop(); block; block = pending.pop()) {
    if (block === block.ir.entry || known.get(block)) {
      for (let way: BasicBlock | undefined = block; way; way = cameFrom.get(way)) known.set(way, true);
      return true;
    }
    if (known.has(block) || (block.branch && !mayBeTaken(analysis, block.branch, context))) continue;
    for (const from of block.predecessors.toReversed()) {
      if (!isReached(from) || cameFrom.has(from)) continue;
      cameFrom.set(from, block);
      pending.push(from);
    }
  }
  for (const block of cameFrom.keys()) known.set(block, false);
  return false;
}

/** How sure it is that a call with the arguments of the exact `context` gets to an instruction. */
export function feasibilityOf(analysis: Analysis, at: Instruction, context: CallContext): Feasibility {
  if (!isFeasible(analysis, at.block, context)) return "never";
  const isDecided = (value: Instruction | undefined): boolean =>
    value !== undefined && restsOnArguments(value) && constantOf(analysis, value, context) !== undefined;
  // The cases of a switch fall into each other, so no one branch need lie above them all.
  for (let node = at.node.parent, inner: TreeNode = at.node; node; inner = node, node = node.parent) {
    if (node.kind === "switch" && inner === node.body && !isDecided(at.ir.valueOf(node.condition))) return "selected";
  }
  let verdict: Feasibility = "possible";
  for (let block: BasicBlock | undefined = at.block; block; block = block.dominator) {
    const { branch } = block;
    if (branch?.kind !== "test") continue;
    if (comparesWithUnknown(branch.condition) || isFlagSetByTests(branch.value)) return "selected";
    if (verdict === "possible" && isSelector(branch.condition) && !isDecided(branch.value)) verdict = "tested";
  }
  return verdict;
}

/** The conditions above a block whose outcome the exact `context` does not settle. */
export function openTestsBefore(analysis: Analysis, start: BasicBlock, context: CallContext): Expression[] {
  const conditions: Expression[] = [];
  for (let block: BasicBlock | undefined = start; block; block = block.dominator) {
    const { branch } = block;
    if (branch?.kind === "test" && constantOf(analysis, branch.value, context) === undefined)
      conditions.push(branch.condition);
  }
  return conditions;
}

/** The tests that set it pick between calls, and we do not follow them. */
function isFlagSetByTests(condition: Instruction): boolean {
  let flag = condition.op === "compare" ? condition.left! : condition;
  while (flag.op === "convert") flag = flag.left!;
  const value = copiedValue(flag);
  const isSet = (each: Instruction, depth: number): boolean =>
    each.constant !== undefined ||
    (each.op === "phi" &&
      depth < 4 &&
      inputsOf(each).every((input) => input === each || isSet(copiedValue(input), depth + 1)));
  return value.op === "phi" && isInteger(value.type) && isSet(value, 0);
}

/** Its constant comes from a missing header, so there is no telling which calls pass the test. */
function comparesWithUnknown(condition: Expression): boolean {
  if (condition.kind !== "comparison" || (condition.operator !== "==" && condition.operator !== "!=")) return false;
  const { left, right } = condition;
  const isParameter = left.kind === "variable" && left.variable.storage === "parameter";
  return isParameter && [left, right].some(({ type }) => type.kind === "unknown");
}

function isSelector(condition: Expression): boolean {
  if (condition.kind !== "comparison") return isInteger(withoutConversions(condition).type);
  const { left, operator, right, parent } = condition;
  // `if (bits <= 32) ... else ...` picks one of two, where `while (length >= 4)` only comes first.
  const isEitherOr = parent?.kind === "if" && parent.otherwise !== undefined;
  if (isEitherOr && isInteger(left.type) && right.value !== undefined) return true;
  // The address of a function, or of a type's descriptor, is a tag too.
  const isAddress = ["addressOf", "decay"].includes(withoutConversions(right).kind);
  return (
    (operator === "==" || operator === "!=") && (isInteger(left.type) || (left.type.kind === "pointer" && isAddress))
  );
}
