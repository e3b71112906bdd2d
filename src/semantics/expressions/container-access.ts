/** Every way into a standard container's elements becomes a call that returns a pointer to the first. */
import type { SyntaxNode } from "../../syntax/tree.js";
import { pointerTo, qualified, standardInteger, unsupportedType } from "../basic-types.js";
import type { Context } from "../context.js";
import { call, expression, opaque } from "../nodes.js";
import type { Expression } from "../tree.js";
import { contentsOfType, isInteger } from "../type-queries.js";

export function firstElementPointer(context: Context, at: SyntaxNode, container: Expression): Expression | undefined {
  const contents = contentsOfType(container.type);
  if (!contents) return undefined;
  const isConst = container.type.isConst && contents.place !== "borrowed" && !contents.isSmartPointer;
  const callee = opaque(context, container, [container], unsupportedType);
  const type = pointerTo(qualified(contents.element, { isConst }));
  return call(context, at, type, undefined, { callee, function: undefined, name: undefined, arguments: [] });
}

/** What `*` and `->` follow. */
export function smartPointerValue(context: Context, operand: Expression): Expression | undefined {
  return contentsOfType(operand.type)?.isSmartPointer ? firstElementPointer(context, operand, operand) : undefined;
}

/** Undefined for a method that does not lead to the elements. */
export function callContainerMethod(
  context: Context,
  at: SyntaxNode,
  container: Expression,
  method: string,
  [index, ...others]: readonly Expression[],
): Expression | undefined {
  const contents = contentsOfType(container.type);
  if (!contents || others.length > 0) return undefined;
  const getters = contents.isSmartPointer ? ["get"] : ["data", "c_str"];
  if (!index) return getters.includes(method) ? firstElementPointer(context, at, container) : undefined;
  if (method !== "at" || !isInteger(index.type)) return undefined;
  const pointer = firstElementPointer(context, container, container)!;
  return elementAt(context, at, pointer, index);
}

/** With no index, it is any one of the elements. */
export function elementAt(context: Context, at: SyntaxNode, pointer: Expression, index?: Expression): Expression {
  const type = pointer.type.kind === "pointer" ? pointer.type.pointee : unsupportedType;
  index ??= opaque(context, at, [], standardInteger(context.unit.target.sizeType));
  return expression(context, at, type, undefined, { kind: "index", pointer, index });
}
