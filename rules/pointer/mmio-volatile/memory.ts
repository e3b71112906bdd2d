/** The signs that a fixed address is plain memory, or a register that never changes. */
import { type Access, processorOf, type RuleContext, type TreeNode, type View } from "../../../src/check/rule-api.js";

/** A loop that waits on memory needs `volatile` as much as one that waits on a register. */
export function isPlainMemory({ origins, accesses }: View, { target }: RuleContext): boolean {
  if (accesses.some(isPolled) || target.pointer.sizeBytes < 4) return false;
  const isWritten = accesses.some(({ writes }) => writes);
  const regions = processorOf(target).memory.filter(({ isWritable }) => isWritable || !isWritten);
  return origins.every(
    ({ storage }) =>
      storage.kind === "fixed" &&
      regions.some(({ start, end }) => BigInt(start) <= storage.address && storage.address < BigInt(end)),
  );
}

function isPolled({ at, offset }: Access): boolean {
  let node: TreeNode = at;
  while (node.parent && "type" in node.parent) node = node.parent;
  return offset.strideBytes === 0 && node.parent?.kind === "loop";
}
