/** A test against a constant that an `int` or a `long` can reach only on other targets. */
import {
  bitsToHold,
  type Case,
  compare,
  type Comparison,
  mirrored,
  type RuleContext,
  spell,
  unqualified,
  withoutImplicitConversions,
  wrapInto,
} from "../../../src/check/rule-api.js";
import { hasFallbackSize } from "../../common/configuration.js";
import { switchAround } from "../../common/switches.js";
import { isLengthType } from "../../common/widths.js";
import { widestBitsOf } from "./widths.js";

export function checkComparison(context: RuleContext, comparison: Comparison): void {
  const { left, right, operator, parent } = comparison;
  const [operand, limit] = right.value === undefined ? [right, left.value] : [left, right.value];
  if (limit === undefined || operand.value !== undefined || operand.kind !== "conversion") return;
  const subject = withoutImplicitConversions(operand);
  const range =
    subject.type.kind === "integer" && subject.kind !== "arithmetic" ? context.rangeOf(subject.type) : undefined;
  if (!range || (range.min <= limit && limit <= range.max) || isLengthType(subject.type)) return;
  if (context.rangeOf(operand.type)!.widthBits <= range.widthBits) return;
  if (
    bitsToHold(limit, limit) > widestBitsOf(subject.type, context)! ||
    widestBitsOf(subject.type, context) === range.widthBits
  )
    return;
  // A counter is `checkLoopBound`'s, and a clamp or a test for the limit of a type is meant to be idle where all values fit.
  if ((parent?.kind === "loop" && parent.step) || parent?.kind === "conditional" || isLimitOfType(limit)) return;
  if (hasFallbackSize(context, subject.type) || !context.flow.isReachable(comparison)) return;
  const outcome = compare(operand === left ? operator : mirrored[operator], 0n, limit);
  context.report({
    at: comparison,
    message: `${context.quote(comparison)} is always ${outcome}`,
    where: `${spell(unqualified(subject.type))} ${limit < 0n ? `starts at ${range.min}` : `ends at ${range.max}`}`,
    help: "Keep the value in a type that holds the constant on every target, such as `int32_t`.",
  });
}

function isLimitOfType(value: bigint): boolean {
  const size = value < 0n ? -value : value;
  return (size & (size - 1n)) === 0n || (size & (size + 1n)) === 0n;
}

/** A label is converted to the type of the `switch`. One that only changes its sign still matches the same bits. */
export function checkLabel(context: RuleContext, label: Case): void {
  const { match } = label;
  const bits = match?.value === undefined ? 0 : bitsToHold(match.value, match.value);
  const subject = bits > 16 ? switchAround(label)?.condition : undefined;
  const range = subject?.type.kind === "integer" ? context.rangeOf(subject.type) : undefined;
  if (!range || bits <= range.widthBits || bits > widestBitsOf(subject!.type, context)!) return;
  if (match!.type.kind !== "integer" || match!.kind === "enumerator" || hasFallbackSize(context, subject!.type)) return;
  context.report({
    at: match!,
    message: `The case ${context.quote(match!)} matches ${wrapInto(range, match!.value!)} instead`,
    where: `the \`switch\` is on ${range.widthBits} bits`,
    help: "Keep the value in a type that holds the constant on every target, such as `int32_t`.",
  });
}
