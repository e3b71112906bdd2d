/** What a call does on this target when the function has another type than the pointer that it is called through. */
import {
  type CType,
  type FunctionType,
  isInteger,
  isSameType,
  isVoidPointer,
  mayBeCompatible,
  pointeeOf,
  processorOf,
  type RuleContext,
  spell,
} from "../../../src/check/rule-api.js";
import { mayBeHandleFor } from "../../common/subclasses.js";
import { mayHoldAt } from "../../common/subobjects.js";

/** What goes wrong, to follow "so". Undefined where the calling convention makes no difference between the two. */
export function harmOfCall(actual: FunctionType, calledAs: FunctionType, context: RuleContext): string | undefined {
  const { checksCallTypes } = processorOf(context.target);
  const [takes, given] = [actual.parameters, calledAs.parameters];
  const hasPrototypes = actual.hasPrototype && calledAs.hasPrototype;
  if (hasPrototypes && actual.isVariadic !== calledAs.isVariadic)
    return "its arguments are passed in another way than it takes them";
  if (hasPrototypes && takes.length > given.length) return "it takes an argument that the call does not pass";
  const position = takes.findIndex(
    (type, index) =>
      given[index] && (!arrivesWhole(given[index], type, context) || isMisplaced(takes, given, index, context)),
  );
  if (position >= 0) return `it takes as ${spell(takes[position]!)} what is passed as ${spell(given[position]!)}`;

  const isResultDropped = calledAs.returns.kind === "void" && actual.returns.kind !== "record";
  if (!isResultDropped && !arrivesWhole(actual.returns, calledAs.returns, context))
    return `it returns ${spell(actual.returns)} to a call that takes ${spell(calledAs.returns)}`;
  const differsInCount = takes.length < given.length || (isResultDropped && actual.returns.kind !== "void");
  return checksCallTypes && differsInCount ? "a call through that type traps" : undefined;
}

/**
 * The argument fits its register, but is another thing than the function takes there: the parameters are out of step. One pointer
 * type for another in lists that otherwise agree is a way to spare a cast, and so is a number in a `void *`.
 */
function isMisplaced(takes: readonly CType[], given: readonly CType[], index: number, context: RuleContext): boolean {
  const [taken, sent] = [takes[index]!, given[index]!];
  const comesElsewhere = given.some(
    (other, place) =>
      place !== index && isSameType(other, taken) && !(takes[place] && mayBeCompatible(takes[place], other)),
  );
  const isOutOfStep = comesElsewhere || (takes.length !== given.length && ![taken, sent].some(isVoidPointer));
  const [one, other] = [pointeeOf(taken), pointeeOf(sent)];
  if (!one || !other) return isOutOfStep && (one ?? other) !== undefined && [taken, sent].some(isInteger);
  const mayStandFor = (outer: CType, inner: CType): boolean =>
    outer.kind !== "record" ||
    !outer.declaration.definition ||
    mayHoldAt(context, outer, inner) ||
    mayBeHandleFor(outer, inner);
  return isOutOfStep && !mayStandFor(one, other) && !mayStandFor(other, one);
}

/** Pointers and integers travel in the same registers, and one that is narrower than `int` is extended to fill one. */
function arrivesWhole(sent: CType, taken: CType, { layoutOf, target }: RuleContext): boolean {
  if (mayBeCompatible(sent, taken)) return true;
  const [from, to] = [sent, taken].map((type) =>
    isInteger(type) || type.kind === "pointer" ? layoutOf(type) : undefined,
  );
  if (!from || !to) return [sent, taken].some((type) => type.kind === "enum" && !layoutOf(type));
  const intBytes = target.integers.int.sizeBytes;
  return (
    from.sizeBytes === to.sizeBytes || (intBytes >= 4 && from.sizeBytes < to.sizeBytes && to.sizeBytes <= intBytes)
  );
}
