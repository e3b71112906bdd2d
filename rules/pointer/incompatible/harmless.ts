/** The conversions that C forbids, and that work as they were meant wherever the compiler lets them through. */
import {
  type Conversion,
  type CType,
  type FunctionType,
  isVoidPointer,
  mayBeCompatible,
  pointeeOf,
  type RuleContext,
  unqualified,
} from "../../../src/check/rule-api.js";
import { typeReliedOn } from "../function-cast/results.js";
import { harmOfCall } from "../function-cast/signatures.js";

/** Why no harm comes of it, to follow "though". Undefined where some may. */
export function whyHarmless(context: RuleContext, conversion: Conversion, from: CType, to: CType): string | undefined {
  // No C++ compiler lets one through.
  if (context.language.name === "c++") return undefined;
  if (from.kind === "array" && conversion.operand.kind === "addressOf" && isAlike(from.element, to))
    return "an array and its first element have one address";
  if (from.kind !== "function" || to.kind !== "function" || !takesAlike(from, to)) return undefined;
  const calledAs = typeReliedOn(conversion, from, to, context);
  // On x86, a floating result that is dropped stays on the stack of registers.
  const isDropped = calledAs.returns.kind === "void" && from.returns.kind !== "floating";
  const returnsAlike = isDropped || carriesAlike(from.returns, calledAs.returns);
  return returnsAlike && !harmOfCall(from, calledAs, context) ? "calls through it work" : undefined;
}

/** A function that takes other things, even in the same registers, is likely to be the wrong function. */
function takesAlike(actual: FunctionType, calledAs: FunctionType): boolean {
  return (
    actual.hasPrototype &&
    calledAs.hasPrototype &&
    actual.parameters.length === calledAs.parameters.length &&
    actual.parameters.every((type, place) => carriesAlike(type, calledAs.parameters[place]!))
  );
}

function carriesAlike(one: CType, other: CType): boolean {
  const [left, right] = [pointeeOf(one), pointeeOf(other)];
  if (!left || !right || left.kind === "function" || right.kind === "function") return isAlike(one, other);
  return isVoidPointer(one) || isVoidPointer(other) || isAlike(left, right);
}

function isAlike(one: CType, other: CType): boolean {
  return mayBeCompatible(unqualified(one), unqualified(other));
}
