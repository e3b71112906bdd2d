import type { Switch, TreeNode } from "../../src/check/rule-api.js";

export function switchAround(node: TreeNode | undefined): Switch | undefined {
  return !node || node.kind === "switch" ? node : switchAround(node.parent);
}
