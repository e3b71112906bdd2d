/** Questions about the operands of integer expressions that several rules ask. */
import { functionAround } from "../../src/flow/expressions.js";
import type { Expression, TreeNode } from "../../src/semantics/tree.js";

/** Every node of the function that holds this one. */
export function nodesAround(node: TreeNode): readonly TreeNode[] {
  return functionAround(node)?.nodes ?? [];
}

/** The last name in an operand: `length` for `frame->length`, or for `length(frame)`. */
export function nameOf(expression: Expression): string {
  switch (expression.kind) {
    case "variable":
      return expression.variable.name;
    case "member":
      return expression.field.name ?? "";
    case "call":
      return expression.name ?? expression.function?.name ?? "";
    case "dereference":
    case "index":
      return nameOf(expression.pointer);
    case "decay":
    case "addressOf":
    case "conversion":
      return nameOf(expression.operand);
    default:
      return "";
  }
}

export function isNamedAsLength(name: string): boolean {
  return /len(gth)?(?![a-z])|size|count|bytes|(^|_)(n|sz|cnt|num)($|_)/i.test(name.replace(/([a-z])([A-Z])/g, "$1_$2"));
}
