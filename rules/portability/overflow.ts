/**
 * Finds the products and sums that are likely to overflow their type. Nearly every product of unknown values can, so it
 * takes more to be likely: operands whose known bounds are too large, or a constant factor that leaves little room.
 */
import {
  type Arithmetic,
  type Expression,
  type Flow,
  type IntegerRange,
  isPlaceExpression,
  type Report,
  type RuleContext,
  type ValueRange,
  withoutConversions,
  withoutImplicitConversions,
} from "../../src/check/rule-api.js";
import { mayBeBoundedUnseen, measuresMemory } from "../common/operands.js";
import { statedWidthOf } from "../common/widths.js";
import { likelyRangeOf } from "./value-ranges.js";

/** The size of the largest scalar. */
const largestScale = 8n;

export interface Overflow {
  readonly operation: Arithmetic;
  /** The result that lies furthest outside the type. */
  readonly extreme: bigint;
  /** For a product with a constant: the other operand, and the largest value of it that still fits. */
  readonly scaled: { readonly operand: Expression; readonly factor: bigint; readonly largest: bigint } | undefined;
  /** Whether types, masks or tests bound every operand more tightly than the operation's own type does. */
  readonly isBounded: boolean;
}

/** The innermost overflow among the sums, products and quotients that make up a value. The outer ones follow from it. */
export function overflowsIn(value: Expression, context: RuleContext): Overflow[] {
  if (value.kind === "conversion") {
    const isSameWidth = context.rangeOf(value.type)?.widthBits === context.rangeOf(value.operand.type)?.widthBits;
    return value.form === "implicit" && isSameWidth ? overflowsIn(value.operand, context) : [];
  }
  if (value.kind === "conditional")
    return [value.then ?? value.condition, value.otherwise].flatMap((arm) => overflowsIn(arm, context));
  if (value.kind === "unary" && value.operator === "-") return overflowsIn(value.operand, context);
  if (value.kind !== "arithmetic" || !["*", "+", "-", "/", ">>"].includes(value.operator)) return [];
  const operands = value.operator === ">>" ? [value.left] : [value.left, value.right];
  const own = overflowAt(value, context);
  // `n * 60 * 1000` is one product, whose factor is 60000.
  if (own?.scaled) return [own];
  const inner = operands.flatMap((operand) => overflowsIn(operand, context));
  return inner.length > 0 || !own ? inner : [own];
}

function overflowAt(operation: Arithmetic, context: RuleContext): Overflow | undefined {
  const { flow, rangeOf } = context;
  const { operator, type } = operation;
  const limits = operator === "*" || operator === "+" ? rangeOf(type) : undefined;
  if (!limits || type.kind !== "integer") return undefined;
  const terms = operator === "*" ? factorsOf(operation, limits, context) : [operation.left, operation.right];
  if (!mayBeLikely(operator, terms, limits, context)) return undefined;
  const ranges = terms.map((term) => likelyRangeOf(term, flow));
  if (!ranges.every((range) => range !== undefined)) return undefined;
  const variables = terms.filter((_, index) => ranges[index]!.min !== ranges[index]!.max);
  // Signed constants belong to portability/constant-overflow, and unsigned sums of them wrap on purpose.
  const isWrittenOut = terms.every(({ value }) => value !== undefined);
  if (limits.isSigned ? isWrittenOut : variables.length === 0 && operator === "+") return undefined;

  const { min, max } = ranges.reduce((a, b) => combine(operator, a, b));
  if (min >= limits.min && max <= limits.max) return undefined;
  if (variables.some((term) => isKeptSmall(term, context))) return undefined;
  const largestOf = (term: Expression): bigint => ranges[terms.indexOf(term)]!.max;
  const isBounded = variables.every((term) => largestOf(term) < limits.max >> 1n && !isScaledDown(term, limits, flow));
  // One of a few small sizes is no more likely to overflow a product than a constant one is.
  if (
    !isBounded &&
    variables.length > 1 &&
    operator === "*" &&
    variables.some((term) => largestOf(term) <= largestScale)
  )
    return undefined;
  const [operand] = operator === "*" && variables.length === 1 ? variables : [];
  const factor = ranges.reduce((product, range) => (range.min === range.max ? product * range.min : product), 1n);
  const size = factor < 0n ? -factor : factor;
  // A negative constant that was converted to an unsigned type wraps on purpose.
  if (terms.some((term) => (withoutConversions(term).value ?? 0n) < 0n && !limits.isSigned)) return undefined;
  // Units are round numbers. A huge odd factor of an unsigned value scrambles it, as in a hash, and is meant to wrap.
  const isScrambler = size % 2n === 1n && size % 5n !== 0n && size >> BigInt((3 * limits.widthBits) / 4) > 0n;
  if (isScrambler && !limits.isSigned) return undefined;
  const scaled = operand && { operand, factor: size, largest: limits.max / size };
  return { operation, extreme: max > limits.max ? max : min, scaled, isBounded };
}

/** `y >> 3` has a bound, but if nothing is known of `y`, the bound says no more about likely values than its type does. */
function isScaledDown(term: Expression, limits: IntegerRange, flow: Flow): boolean {
  const node = withoutImplicitConversions(term);
  if (node.kind !== "arithmetic" || (node.operator !== ">>" && node.operator !== "/")) return false;
  return limits.widthBits >= 32 && (flow.valueRangeOf(node.left)?.max ?? 0n) >= limits.max >> 1n;
}

/** A look at the types alone, which spares the flow analysis for nearly every operation. */
function mayBeLikely(
  operator: string,
  terms: readonly Expression[],
  limits: IntegerRange,
  { rangeOf }: RuleContext,
): boolean {
  const written = terms.map(withoutImplicitConversions);
  const ranges = written.map(({ value, type }) =>
    value === undefined ? (rangeOf(type) ?? limits) : { min: value, max: value },
  );
  const { min, max } = ranges.reduce((a, b) => combine(operator, a, b));
  // Adding a small constant overflows only at the very end of the range.
  const addsLittle = operator === "+" && written.some(({ value }) => value !== undefined && value < limits.max >> 2n);
  return !addsLittle && (min < limits.min || max > limits.max);
}

/** The operands of a chain of products, as far as it stays in one type. */
function factorsOf(node: Expression, limits: IntegerRange, context: RuleContext): Expression[] {
  const inner = withoutImplicitConversions(node);
  const isSameWidth = context.rangeOf(inner.type)?.widthBits === limits.widthBits;
  const isChain = inner.kind === "arithmetic" && inner.operator === "*" && isSameWidth;
  return isChain
    ? [inner.left, inner.right].flatMap((side) => factorsOf(side, limits, context))
    : [isSameWidth ? inner : node];
}

function combine(operator: string, a: ValueRange, b: ValueRange): ValueRange {
  if (operator === "+") return { min: a.min + b.min, max: a.max + b.max };
  const corners = [a.min * b.min, a.min * b.max, a.max * b.min, a.max * b.max].sort((x, y) => (x < y ? -1 : 1));
  return { min: corners[0]!, max: corners[3]! };
}

/** An enum holds its enumerators, a length is bounded by memory, and a limit that we cannot see may bound anything. */
function isKeptSmall(term: Expression, { flow }: RuleContext): boolean {
  const written = withoutImplicitConversions(term);
  return (
    withoutConversions(term).type.kind === "enum" || mayBeBoundedUnseen(flow, term) || measuresMemory(written, flow)
  );
}

/**
 * A constant factor takes up a share of the type's bits. A quarter is 16 for a 16-bit type, and 256 for a 32-bit one. A
 * power of two below 256 is the size of a record, which only multiplies the index of one.
 */
export function hasLargeFactor({ scaled }: Overflow, widthBits: number, share = 4): boolean {
  const factor = scaled?.factor ?? 0n;
  const isRecordSize = factor < 256n && (factor & (factor - 1n)) === 0n;
  return !isRecordSize && factor >= 1n << BigInt(widthBits / share);
}

/**
 * Where the code has made a product unsigned to gain a bit, its range was thought of. If only the top three quarters of a
 * small operand's range then overflow, those values are most likely never used. So are the extremes of two operands
 * where one is itself worked out, as a difference or a quotient is.
 */
export function levelOfOverflow({ operation, extreme, scaled }: Overflow, { rangeOf }: RuleContext): Report["level"] {
  const { isSigned, max } = rangeOf(operation.type)!;
  const isThoughtOf = scaled
    ? !isSigned
    : operation.operator === "*" && [operation.left, operation.right].some(isDerived);
  return isThoughtOf && extreme > -4n * max && extreme < 4n * max ? "note" : "warning";
}

export function isDerived(operand: Expression): boolean {
  return operand.value === undefined && withoutConversions(operand).kind === "arithmetic";
}

/** To follow the operation in a message. */
export function describeOverflow({ scaled, extreme, operation, isBounded }: Overflow, { quote }: RuleContext): string {
  if (operation.value !== undefined) return `is ${extreme}, which overflows`;
  if (scaled) return `overflows once ${quote(scaled.operand)} is above ${scaled.largest}`;
  // The product of two unknown words has an extreme that tells the reader nothing.
  return isBounded || operation.operator === "+" ? `can reach ${extreme}, which overflows` : "can overflow";
}

/** Both operands are data that was declared with all of these bits, as two `uint16_t` are, so either may fill them. */
export function hasFullOperands(operation: Arithmetic, widthBits: number): boolean {
  return [operation.left, operation.right]
    .map(withoutImplicitConversions)
    .every((operand) => isPlaceExpression(operand) && statedWidthOf(operand.type) === widthBits);
}
