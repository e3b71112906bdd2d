import { childrenOf } from "../semantics/children.js";
import type { Expression, Member, TreeNode } from "../semantics/tree.js";

/**
 * Whether a test of another member of the struct that holds the union lies between a write and this read. That member
 * may well be the tag, which keeps the read from running after that write.
 */
export function isBehindTagTest({ object: union }: Member, write: Expression): boolean {
  if (union.kind !== "member") return false;
  const readsTag = (node: TreeNode): boolean =>
    (node.kind === "member" && node.field.parent === union.field.parent && node.field !== union.field) ||
    childrenOf(node).some(readsTag);
  const holdsWrite = ({ first, last }: TreeNode): boolean => first <= write.first && write.last <= last;
  for (let node: TreeNode = union; node.parent && !holdsWrite(node.parent); node = node.parent) {
    const test = testOf(node.parent);
    if (test && test !== node && readsTag(test)) return true;
  }
  return false;
}

function testOf(node: TreeNode): Expression | undefined {
  if (node.kind === "logical") return node.left;
  return node.kind === "if" || node.kind === "switch" || node.kind === "conditional" ? node.condition : undefined;
}
