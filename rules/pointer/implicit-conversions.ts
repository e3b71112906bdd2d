import {
  type Conversion,
  type ConversionContext,
  type FunctionDeclaration,
  isReference,
  type Report,
  type RuleContext,
} from "../../src/check/rule-api.js";
import { isFallbackMember, mayFillOtherMember } from "../common/configuration.js";

const asIfByAssignment: readonly ConversionContext[] = [
  "initializer",
  "assignment",
  "argument",
  "return",
  "conditional",
];

/** An implicit conversion that gives a value a new type to keep, as against one that only serves a test. */
export function isStoredOrPassed(conversion: Conversion): boolean {
  const { form, context, type } = conversion;
  return (
    form === "implicit" && asIfByAssignment.includes(context) && !isReference(type) && !isForOtherPrototype(conversion)
  );
}

/** The real build, whose macros we lack, may well have other types on either side. */
export function mayDifferInBuild(context: RuleContext, conversion: Conversion): boolean {
  const { parent } = conversion;
  const sides = parent?.kind === "assignment" ? [parent.left, conversion] : [conversion];
  return sides.some((side) => isFallbackMember(context, side)) || mayFillOtherMember(context, conversion);
}

/**
 * No C compiler accepts a call with another number of arguments than the prototype takes, so the code is meant for another one, which
 * the real build's macros choose. C++ has default arguments, but it rejects these conversions too.
 */
function isForOtherPrototype(conversion: Conversion): boolean {
  const signature = calleeOf(conversion)?.type;
  if (!signature || signature.isVariadic || conversion.parent?.kind !== "call") return false;
  return conversion.parent.arguments.length !== signature.parameters.length;
}

/** The function that a conversion makes an argument for. */
export function calleeOf({ parent, context }: Conversion): FunctionDeclaration | undefined {
  return context === "argument" && parent?.kind === "call" ? parent.function : undefined;
}

/** For an argument, the declaration that asks for the other type. */
export function destinationPlaces(conversion: Conversion): Report["related"] {
  const callee = calleeOf(conversion);
  return callee ? [{ at: callee.at, message: `\`${callee.name}\` is declared here` }] : [];
}
