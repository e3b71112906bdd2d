/** Loops that wait for something outside the program to change a value. */
import { childrenOf, type Expression, isConstant, type TreeNode } from "../../src/check/rule-api.js";

/** It is read in the test of a loop that has no other way to end: no other variable or call stands in that test. */
export function isSpunOn(read: Expression): boolean {
  return loopSpinningOn(read) !== undefined;
}

/** The same, in a loop that does nothing which could change the value. Unless it is `volatile`, the compiler reads it once. */
export function isHoistedFromLoop(read: Expression): boolean {
  const loop = loopSpinningOn(read);
  const isIdle = (node: TreeNode): boolean => node.kind === "block" && node.statements.every(isIdle);
  return loop !== undefined && !loop.step && (isIdle(loop.body) || loop.body.first === loop.body.last);
}

function loopSpinningOn(read: Expression): Extract<TreeNode, { kind: "loop" }> | undefined {
  const isOther = (node: TreeNode): boolean =>
    node !== read &&
    (node.kind === "call" ||
      node.kind === "increment" ||
      (node.kind === "variable" && !isConstant(node.variable)) ||
      childrenOf(node).some(isOther));
  let test: TreeNode = read;
  while (test.parent && "type" in test.parent) test = test.parent;
  return test.parent?.kind === "loop" && test.parent.condition === test && !isOther(test) ? test.parent : undefined;
}
