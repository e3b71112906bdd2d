/** Arithmetic that is exact where its type is wide and wraps here, though nothing widens its result. */
import {
  type Arithmetic,
  type CType,
  type Expression,
  functionAround,
  type IntegerRange,
  type RuleContext,
  spell,
  type TreeNode,
  withConversions,
  withoutImplicitConversions,
} from "../../../src/check/rule-api.js";
import { seriesAround } from "../../common/causes.js";
import { hasFallbackSize } from "../../common/configuration.js";
import { isOffsetOrLength, mayBeBoundedUnseen, measuresMemory } from "../../common/operands.js";
import { isLengthType, statedWidthOf } from "../../common/widths.js";
import {
  describeOverflow,
  hasFullOperands,
  hasLargeFactor,
  levelOfOverflow,
  type Overflow,
  overflowsIn,
} from "../overflow.js";
import { macroFaultIn } from "../macro-faults.js";
import { isKeptSmallElsewhere } from "../member-ranges.js";
import { likelyRangeOf } from "../value-ranges.js";
import { widenFixes } from "../widening.js";
import { widestBitsOf } from "./widths.js";

export function checkArithmetic(context: RuleContext, whole: Arithmetic): void {
  const { flow, rangeOf, quote } = context;
  const narrow = whole.type.kind === "integer" && whole.value === undefined ? rangeOf(whole.type) : undefined;
  const user = narrow && userOf(whole, narrow, context);
  if (!narrow || !user || !mayMatter(whole, user) || bitsElsewhere(whole, context) <= narrow.widthBits) return;

  for (const overflow of overflowsIn(whole, context)) {
    const { operation } = overflow;
    const wideBits = bitsElsewhere(operation, context);
    if (
      wideBits <= narrow.widthBits ||
      !isLikely(overflow, narrow) ||
      !needsHighBits(operation, whole, user, narrow, context)
    )
      continue;
    if (!flow.isReachable(operation) || hasFallbackSize(context, operation.type)) continue;
    if (isKeptSmallElsewhere(operation, context)) continue;
    context.report({
      at: operation,
      series: seriesAround(operation),
      extent: macroFaultIn(operation, context),
      // A sum that is only compared is most often a position and a length, which stay far below the limit. Signed
      // values lie around zero, and it takes two large ones of one sign to overflow.
      level:
        (operation === whole || narrow.isSigned) && operation.operator === "+" && !overflow.isBounded
          ? "note"
          : levelOfOverflow(overflow, context),
      message: `${quote(operation)} ${describeOverflow(overflow, context)}`,
      where: `it is worked out in ${narrow.widthBits} bits`,
      help: `Convert an operand to a type of ${wideBits} bits first, and keep the result in one if it may be that large.`,
      fixes: () =>
        user.kind === "comparison" || operation !== whole
          ? widenFixes(operation, { bits: wideBits, isSigned: narrow.isSigned }, "unsafe", context)
          : [],
    });
  }
}

/** From this count on, a shift of 16 bits leaves room for little more than a byte. */
const smallestFraction = 7n;

/** `(reading << 8) / range` makes a fixed-point fraction, and the division needs the bits that the shift pushed out. */
export function checkScaledDividend(context: RuleContext, { operator, left }: Arithmetic): void {
  const { flow, rangeOf, quote } = context;
  const shift = withoutImplicitConversions(left);
  if (operator !== "/" || shift.kind !== "arithmetic" || shift.operator !== "<<" || shift.value !== undefined) return;
  const [limits, count] = [rangeOf(shift.type), shift.right.value ?? 0n];
  if (limits?.widthBits !== 16 || count < smallestFraction || count >= 16n) return;
  const largest = limits.max >> count;
  if ((likelyRangeOf(shift.left, flow)?.max ?? 0n) <= largest || mayBeBoundedUnseen(flow, shift.left)) return;
  if (!flow.isReachable(shift) || isKeptSmallElsewhere(shift, context)) return;
  context.report({
    at: shift,
    extent: macroFaultIn(shift, context),
    message: `${quote(shift)} overflows once ${quote(shift.left)} is above ${largest}`,
    where: "it is worked out in 16 bits",
    help: "Convert the operand to a type of 32 bits first.",
    fixes: () => widenFixes(shift, { bits: 32, isSigned: limits.isSigned }, "unsafe", context),
  });
}

/**
 * `time * 16000L / 1000L` is exact where `long` has 64 bits. Where it has 32, the product overflows long before the result would, and
 * for nothing: the divisor goes into the factor.
 */
export function checkNeedlessProduct(context: RuleContext, quotient: Arithmetic): void {
  const { flow, quote } = context;
  const { operator, left, right, type } = quotient;
  const divisor = operator === "/" && quotient.value === undefined ? (right.value ?? 0n) : 0n;
  const product = withoutImplicitConversions(left);
  if (divisor < 2n || product.kind !== "arithmetic" || product.operator !== "*") return;
  if (type.kind !== "integer" || type.rank !== "long" || context.rangeOf(type)?.widthBits !== 32) return;
  const [overflow] = overflowsIn(product, context);
  const scaled = overflow?.operation === product && hasLargeFactor(overflow, 32) ? overflow.scaled : undefined;
  if (!scaled || scaled.factor % divisor !== 0n || scaled.factor === divisor) return;
  // An operand of a stated width wraps alike everywhere, and one that a wider target shares is reported as any product is.
  if (statedWidthOf(scaled.operand.type) !== undefined || bitsElsewhere(product, context) > 32) return;
  if (!flow.isReachable(product) || isKeptSmallElsewhere(product, context)) return;
  context.report({
    at: product,
    extent: macroFaultIn(product, context),
    message: `${quote(product)} ${describeOverflow(overflow!, context)}`,
    where: "`long` has 32 bits, though the quotient would still fit",
    help: `Divide the constants first, and multiply by ${scaled.factor / divisor}.`,
  });
}

/** It has a product, or its high bits are looked at. A plain sum that is only stored is not worth a flow analysis. */
function mayMatter(node: Expression, user: TreeNode): boolean {
  const written = withoutImplicitConversions(node);
  if (written.kind !== "arithmetic") return false;
  if (user.kind === "comparison" || ["*", "/", ">>"].includes(written.operator)) return true;
  return mayMatter(written.left, user) || mayMatter(written.right, user);
}

/** What takes the result. Undefined within a larger sum or product, and where it is widened, as portability/late-widening reports. */
function userOf(whole: Arithmetic, narrow: IntegerRange, { rangeOf }: RuleContext): TreeNode | undefined {
  let user = whole.parent;
  for (; user?.kind === "conversion" || user?.kind === "conditional"; user = user.parent) {
    const bits = rangeOf(user.type)?.widthBits;
    if (bits === undefined) return user;
    if (bits > narrow.widthBits) return undefined;
    if (bits < narrow.widthBits || (user.kind === "conversion" && user.form !== "implicit")) return user;
  }
  const isPart =
    user?.kind === "arithmetic" && user.type.kind === "integer" && ["*", "+", "-", "/", ">>"].includes(user.operator);
  return isPart ? undefined : user;
}

/** Where `int` has 32 bits, all that is narrower is promoted to it, a `uint16_t` too. */
function bitsElsewhere(node: Expression, context: RuleContext): number {
  const written = withoutImplicitConversions(node);
  if (written.kind === "arithmetic")
    return Math.max(...[written.left, written.right].map((side) => bitsElsewhere(side, context)));
  const isPlain = written.value === undefined && !isLengthType(written.type);
  return Math.max(32, (isPlain ? widestBitsOf(written.type, context) : undefined) ?? 0);
}

function isLikely(overflow: Overflow, { widthBits }: IntegerRange): boolean {
  return overflow.isBounded || hasLargeFactor(overflow, widthBits) || hasFullOperands(overflow.operation, widthBits);
}

/**
 * A comparison, a division and a right shift look at the high bits. A result that is only stored loses them on every
 * target, unless what takes it is an `int` or a `long`, which grows with the arithmetic.
 */
function needsHighBits(
  operation: Arithmetic,
  whole: Arithmetic,
  user: TreeNode,
  narrow: IntegerRange,
  context: RuleContext,
): boolean {
  for (let node: TreeNode = operation; node !== whole;) {
    node = node.parent!;
    if (node.kind === "arithmetic" && (node.operator === "/" || node.operator === ">>")) return true;
  }
  if (user.kind === "comparison" || (user.kind === "arithmetic" && user.operator === "%")) return true;
  if (user.kind === "conversion") return user.type.kind === "floating";
  const receiver = receiverOf(withConversions(whole));
  const grows = receiver !== undefined && (widestBitsOf(receiver, context) ?? 0) > narrow.widthBits;
  const [overflow] = overflowsIn(operation, context);
  // A stored product is taken to fit unless even a small operand is too much for it.
  return grows && !isLengthType(receiver) && !isOffsetOrLength(whole) && hasLargeFactor(overflow!, narrow.widthBits, 2);
}

function receiverOf(value: Expression): CType | undefined {
  const { parent } = value;
  if (parent?.kind === "variableDefinition") return parent.variable.type;
  if (parent?.kind === "assignment") return parent.left.type;
  if (parent?.kind === "return") return functionAround(value)?.declaration.type.returns;
  return parent?.kind === "call" ? parent.function?.type.parameters[parent.arguments.indexOf(value)] : undefined;
}

/** `for (int i = 0; i < 100000; i++)` never ends where `int` has 16 bits, and a `uint32_t` bound may be as large. */
export function checkLoopBound(context: RuleContext, { condition, step }: Extract<TreeNode, { kind: "loop" }>): void {
  const { flow, rangeOf, quote } = context;
  if (!step || condition?.kind !== "comparison" || !["<", "<=", "!="].includes(condition.operator)) return;
  const [counter, bound] = [condition.left, condition.right].map(withoutImplicitConversions) as [
    Expression,
    Expression,
  ];
  const range = counter.kind === "variable" ? rangeOf(counter.type) : undefined;
  const wideBits = widestBitsOf(counter.type, context) ?? 0;
  if (!range || wideBits <= range.widthBits) return;

  const isKnown = bound.value !== undefined;
  const boundBits = statedWidthOf(bound.type) ?? 0;
  if (isKnown ? bound.value >> BigInt(wideBits - 1) > 0n : boundBits <= range.widthBits || boundBits > wideBits) return;
  const largest = flow.valueRangeOf(bound)?.max ?? 0n;
  if (largest + BigInt(condition.operator === "<=") <= range.max || !flow.isReachable(condition)) return;
  if (!isKnown && [counter, bound].some((each) => measuresMemory(each, flow))) return;
  context.report({
    at: condition,
    level: isKnown ? "error" : "warning",
    message: `${quote(counter)} ${isKnown ? "overflows" : "can overflow"} before ${quote(condition)} ends the loop`,
    where: `${spell(counter.type)} ends at ${range.max}`,
    help: "Count in a type that holds the bound on every target, such as `uint32_t`.",
  });
}
