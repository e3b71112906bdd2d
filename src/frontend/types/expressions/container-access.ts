/** Every way into a standard container's elements becomes a call that returns a pointer to the first. */
import type * as Syntax from "../../parse/tree.js";
import type { SyntaxNode } from "../../parse/tree.js";
import { decayedType, pointerTo, qualified, standardInteger, unsupportedType } from "../basic-types.js";
import type { Context } from "../context.js";
import { call, dereference, element, opaque } from "../nodes.js";
import type { Expression } from "../tree.js";
import { contentsOfType, isInteger } from "../type-queries.js";
import { copyOfBytes } from "./standard-functions.js";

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

/** What `*` follows in `*bytes.begin()`. An iterator is no pointer anywhere else. */
export function iteratorValue(
  context: Context,
  syntax: Syntax.Expression,
  iterator: Expression,
): Expression | undefined {
  const method = syntax.kind === "call" && syntax.callee.kind === "member" ? syntax.callee.name.text : undefined;
  if ((method !== "begin" && method !== "cbegin") || iterator.kind !== "call") return undefined;
  const [container] = iterator.callee.kind === "opaque" ? iterator.callee.operands : [];
  return container && firstElementPointer(context, iterator, container);
}

/** Undefined for a method that neither leads to the elements nor counts them. */
export function callContainerMethod(
  context: Context,
  at: SyntaxNode,
  container: Expression,
  method: string,
  values: readonly Expression[],
): Expression | undefined {
  const contents = contentsOfType(container.type);
  if (!contents) return undefined;
  const start = (place: SyntaxNode): Expression => firstElementPointer(context, place, container)!;
  if (contents.isSmartPointer) return method === "get" ? start(at) : undefined;
  switch (`${method}/${values.length}`) {
    case "data/0":
    case "c_str/0":
      return start(at);
    case "size/0":
    case "length/0":
    case "capacity/0": {
      const parts = {
        callee: opaque(context, container, [container], unsupportedType),
        function: undefined,
        name: undefined,
      };
      return call(context, at, standardInteger(context.unit.target.sizeType), undefined, { ...parts, arguments: [] });
    }
    case "front/0":
      return dereference(context, at, start(container), "implicit");
    case "back/0":
      return elementAt(context, at, start(container));
    case "at/1":
      return isInteger(values[0]!.type) ? elementAt(context, at, start(container), values[0]) : undefined;
    case "assign/2":
    case "append/2":
    case "insert/3": {
      const [position, range] = [values.slice(0, -2), values.slice(-2)];
      if (decayedType(range[0]!.type).kind !== "pointer") return undefined;
      return copyOfBytes(context, at, [...range, start(container)], position);
    }
    default:
      return undefined;
  }
}

/** With no index, it is any one of the elements. */
export function elementAt(context: Context, at: SyntaxNode, pointer: Expression, index?: Expression): Expression {
  const type = pointer.type.kind === "pointer" ? pointer.type.pointee : unsupportedType;
  index ??= opaque(context, at, [], standardInteger(context.unit.target.sizeType));
  return element(context, at, type, pointer, index);
}
