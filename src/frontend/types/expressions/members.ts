/** `.`, `->` and `[]`. */
import type { SyntaxNode } from "../../parse/tree.js";
import { pointerTo, qualified, undeclaredType } from "../basic-types.js";
import type { Context } from "../context.js";
import { dereference, followReference, implicitConversion, member, opaque, variableReference } from "../nodes.js";
import { lookUp } from "../scopes/lookup.js";
import { type RecordSymbol, symbolOf } from "../scopes/record-symbol.js";
import type { Entity } from "../scopes/scope.js";
import type { Expression } from "../tree.js";
import { isInteger } from "../type-queries.js";
import type { Field } from "../types.js";
import { elementAt, firstElementPointer, smartPointerValue } from "./container-access.js";
import { decayed, implicitAddress } from "./conversions.js";
import { type SyntaxOf, typeExpression } from "./expression.js";
import { typeEntity } from "./names.js";
import { callOperator, mayBeOverloaded } from "./overloaded-operators.js";

interface Selection {
  /** What stands left of the dot, or what the arrow leads to. */
  readonly object: Expression;
  readonly entity: Entity | undefined;
}

export function selectMember(context: Context, syntax: SyntaxOf<"member">): Selection {
  let object = typeExpression(context, syntax.base);
  if (syntax.isArrow) {
    if (mayBeOverloaded(context, object)) object = callOperator(context, syntax.base, "->", [object]) ?? object;
    const pointer = smartPointerValue(context, object) ?? decayed(context, object);
    object =
      pointer.type.kind === "pointer"
        ? dereference(context, syntax.base, pointer, "arrow")
        : opaque(context, pointer, [pointer]);
  }
  const { name } = syntax;
  if (object.type.kind !== "record") return { object, entity: undefined };
  const { members } = symbolOf(object.type);
  return {
    object,
    entity: name.scopes.length > 0 ? lookUp(context, name) : members.find(name.text, context.item.index),
  };
}

export function typeMember(context: Context, syntax: SyntaxOf<"member">): Expression {
  return typeSelection(context, syntax, selectMember(context, syntax));
}

export function typeSelection(context: Context, at: SyntaxNode, { object, entity }: Selection): Expression {
  if (entity?.kind === "field") return accessField(context, at, object, entity.path);
  if (entity?.kind === "variable" || entity?.kind === "enumerator") return typeEntity(context, at, entity);
  return opaque(context, at, [object]);
}

export function accessField(context: Context, at: SyntaxNode, object: Expression, path: readonly Field[]): Expression {
  return followReference(context, memberThroughPath(context, at, object, path));
}

/** The member itself, even if it is a reference. */
export function memberThroughPath(
  context: Context,
  at: SyntaxNode,
  object: Expression,
  path: readonly Field[],
): Expression {
  let result = asBase(context, object, path[0]!.parent as RecordSymbol);
  for (const field of path) {
    const { isVolatile } = result.type;
    const isConst = result.type.isConst && !field.isMutable;
    result = member(
      context,
      at,
      result,
      field,
      isConst || isVolatile ? qualified(field.type, { isConst, isVolatile }) : field.type,
    );
  }
  return result;
}

/** The part of an object that is one of its base classes. */
export function asBase(context: Context, object: Expression, base: RecordSymbol): Expression {
  if (object.type.kind !== "record" || object.type.declaration === base) return object;
  const type = pointerTo(qualified(base.type, object.type));
  return dereference(
    context,
    object,
    implicitConversion(addressOfObject(context, object), type, undefined, "base"),
    "implicit",
  );
}

/** The pointer that a method gets as `this`. */
export function addressOfObject(context: Context, object: Expression): Expression {
  return object.kind === "dereference" ? object.pointer : implicitAddress(context, object);
}

export function thisObject(context: Context, at: SyntaxNode): Expression | undefined {
  const self = context.function?.thisParameter;
  return self && dereference(context, at, variableReference(context, at, self), "implicit");
}

export function typeIndex(context: Context, syntax: SyntaxOf<"index">): Expression {
  const written = typeExpression(context, syntax.base);
  const base = firstElementPointer(context, written, written) ?? decayed(context, written);
  const subscript = decayed(context, typeExpression(context, syntax.index));
  const [pointer, index] =
    isInteger(base.type) && subscript.type.kind === "pointer" ? [subscript, base] : [base, subscript];
  if (pointer.type.kind === "pointer") return elementAt(context, syntax, pointer, index);
  const call = mayBeOverloaded(context, base) ? callOperator(context, syntax, "[]", [base, subscript]) : undefined;
  return call ?? opaque(context, syntax, [base, subscript], undeclaredType);
}
