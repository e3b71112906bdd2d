/** A count that varies, and that the code itself lets reach the width: the shift is right for every value but one. */
import {
  type Arithmetic,
  type Assignment,
  type Expression,
  type Guard,
  type RuleContext,
  spell,
  withConversions,
  withoutConversions,
} from "../../../src/check/rule-api.js";
import { mayBeBoundedUnseen, valuesGivenTo } from "../../common/operands.js";
import { isRotation } from "../late-widening/intent.js";

/** One half of it shifts by the width. GCC and Clang still compile it as it was meant, if the count is a variable. */
export function isRotationByZero(shift: Arithmetic | Assignment, widthBits: number): boolean {
  const count = withoutConversions(shift.right);
  if (count.kind !== "arithmetic" || count.operator !== "-" || count.left.value !== BigInt(widthBits)) return false;
  const { parent } = withConversions(shift);
  return parent?.kind === "arithmetic" && parent.operator === "|" && isRotation(parent);
}

/** `word >> (32 - bits)`, which takes the bits that a shift by `bits` pushes out, where `bits` can be 0. */
export function checkRemainingCount(context: RuleContext, shift: Arithmetic | Assignment): void {
  const { flow, quote } = context;
  const count = withoutConversions(shift.right);
  if (count.kind !== "arithmetic" || count.operator !== "-" || count.value !== undefined) return;
  const type = shift.kind === "assignment" ? shift.computationType : shift.type;
  const widthBits = context.rangeOf(type)?.widthBits;
  if (widthBits === undefined || count.left.value !== BigInt(widthBits) || isRotationByZero(shift, widthBits)) return;
  const bits = withoutConversions(count.right);
  const range = flow.valueRangeOf(bits);
  if (!range || range.min > 0n || range.max <= 0n || !isSeenToBeZero(bits, context)) return;
  if (mayBeBoundedUnseen(flow, bits) || !flow.isReachable(shift)) return;
  context.report({
    at: shift,
    level: "warning",
    message: `${quote(shift)} shifts by ${widthBits} when ${quote(bits)} is 0, which is undefined`,
    where: `${spell(type)} has ${widthBits} bits`,
    help: "Handle a count of 0 apart, or shift in a wider type. Many processors leave the value as it was, and do not give 0.",
  });
}

/** It counts up from 0 or is a remainder, and only constants test it on the way. A range alone may only be imprecise. */
function isSeenToBeZero(bits: Expression, { flow }: RuleContext): boolean {
  const givesZero = (source: Expression): boolean => {
    const node = withoutConversions(source);
    const isRemainder = node.kind === "arithmetic" && "%&".includes(node.operator) && node.right.value !== undefined;
    return node.value === 0n || (isRemainder && flow.guardsOn(node.left).length === 0);
  };
  const isExact = ({ comparison: { left, right } }: Guard): boolean => (left.value ?? right.value) !== undefined;
  const [start, ...steps] =
    bits.kind === "variable" && bits.variable.storage === "automatic" ? valuesGivenTo(bits) : [];
  const countsFromZero = start?.value === 0n && steps.every(({ kind }) => kind === "increment");
  return flow.guardsOn(bits).every(isExact) && (countsFromZero || flow.sourcesOf(bits).some(givesZero));
}
