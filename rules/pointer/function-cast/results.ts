/** A function that returns nothing, in a slot whose type promises a result. */
import {
  type Conversion,
  type Expression,
  type FunctionType,
  isScalar,
  processorOf,
  type RuleContext,
  withConversions,
} from "../../../src/check/rule-api.js";
import { isDiscardedBy } from "../../aliasing/type-pun/fixes/placement.js";

/** The type that calls through the converted pointer rely on: it has no result if the program drops that of every call. */
export function typeReliedOn(
  conversion: Conversion,
  actual: FunctionType,
  calledAs: FunctionType,
  { flow, target }: RuleContext,
): FunctionType {
  // A struct is returned through a hidden argument, and a floating value on a stack of registers that the caller pops.
  const isInRegister = isScalar(calledAs.returns) && calledAs.returns.kind !== "floating";
  if (actual.returns.kind !== "void" || !isInRegister || processorOf(target).checksCallTypes) return calledAs;
  const uses = flow.usesOfMemberGiven(withConversions(conversion)) ?? [];
  // With no call in sight, the member is called by code that we lack.
  const isDropped = uses.some(isCalledForEffect) && uses.every((use) => isCalledForEffect(use) || isTested(use));
  return isDropped ? { ...calledAs, returns: actual.returns } : calledAs;
}

function isCalledForEffect(pointer: Expression): boolean {
  const { parent } = pointer;
  if (parent?.kind === "dereference" || parent?.kind === "decay") return isCalledForEffect(parent);
  if (parent?.kind !== "call" || parent.callee !== pointer) return false;
  const result = withConversions(parent);
  return result.type.kind === "void" || (result.parent !== undefined && isDiscardedBy(result.parent));
}

function isTested(pointer: Expression): boolean {
  const { parent, type } = withConversions(pointer);
  return type.kind === "bool" || ["comparison", "logical", "unary", "if"].includes(parent?.kind ?? "");
}
