/** A wide value that is stored in, passed as or returned as an `int`, a `long` or a `size_t` that is too narrow here. */
import {
  type Arithmetic,
  bitsToHold,
  type Call,
  type Conversion,
  type ConversionContext,
  type CType,
  type Expression,
  type FixCandidate,
  functionAround,
  type FunctionDefinition,
  type IntegerRange,
  isPlaceExpression,
  isSameOperand,
  memoised,
  replace,
  type RuleContext,
  seedFunctions,
  spell,
  unqualified,
  type ValueRange,
  withConversions,
  withoutConversions,
  withoutImplicitConversions,
  wrapInto,
} from "../../../src/check/rule-api.js";
import { hasFallbackSize } from "../../common/configuration.js";
import { mayBeBoundedUnseen, measuresMemory, usesOfOperand } from "../../common/operands.js";
import { isLengthType, statedWidthOf } from "../../common/widths.js";
import { likelyRangeOf } from "../value-ranges.js";
import { widestBitsOf } from "./widths.js";

const stores: readonly ConversionContext[] = ["initializer", "assignment", "argument", "return"];

/** Standard functions of an `int` or a `long`, and their twins for 32 and for 64 bits. */
const widerTwins = new Map([
  ["abs", ["labs", "llabs"]],
  ["labs", ["labs", "llabs"]],
]);

export function checkConversion(context: RuleContext, conversion: Conversion): void {
  const { flow, rangeOf, quote } = context;
  const { operand, type, parent } = conversion;
  if (conversion.form !== "implicit" || !stores.includes(conversion.context) || operand.type.kind !== "integer") return;
  const [from, to] = [rangeOf(operand.type), rangeOf(type)];
  if (!from || !to || from.widthBits <= to.widthBits || (widestBitsOf(type, context) ?? 0) < from.widthBits) return;
  // The right side of `+=` is converted for the arithmetic, and an enumerator belongs to enum/truncation.
  if ((parent?.kind === "assignment" && parent.operator) || operand.kind === "enumerator") return;
  if (parent?.kind === "call" && seedFunctions.has(parent.name ?? "")) return;

  const isConstant = operand.value !== undefined;
  if (isConstant ? isAllOnesAbove(operand, from) : !isWideData(operand, from, conversion, context)) return;
  const values = likelyRangeOf(operand, flow);
  const fitsBits = values && values.min >= -(1n << BigInt(to.widthBits - 1)) && values.max <= to.max;
  if (!values || fitsBits || (!isConstant && !isUnbounded(operand, values, to, context))) return;
  if (isCheckedAfterwards(conversion, context)) return;
  if (flow.usedBitsOf(conversion) < to.widthBits || !flow.isReachable(conversion)) return;
  if (hasFallbackSize(context, type) || hasFallbackSize(context, operand.type)) return;

  // A `size_t` counts what is in memory, and few such counts pass 32 bits.
  const countsBillions = isLengthType(type) && to.widthBits >= 32 && !isStoredWideAgain(conversion, from, context);
  const receiver =
    parent?.kind === "call" && parent.name
      ? `the ${spell(unqualified(type))} that \`${parent.name}\` takes`
      : spell(unqualified(type));
  context.report({
    // The arguments of one call are one finding, since one prototype cuts them all.
    at: parent?.kind === "call" ? parent : operand,
    related: parent?.kind === "call" ? [{ at: operand, message: "This argument is cut" }] : [],
    level: isConstant ? "error" : countsBillions ? "note" : "warning",
    message: isConstant
      ? `${quote(operand)} becomes ${wrapInto(to, operand.value)} in ${receiver}`
      : `${quote(operand)} loses its high ${from.widthBits - to.widthBits} bits in ${receiver}`,
    where: `that type has ${to.widthBits} bits`,
    help: "Use a type or a function that is as wide as the value on every target, or cast the value if it is known to fit.",
    fixes: () => (parent?.kind === "call" ? callWiderTwin(parent, from) : []),
  });
}

/** The narrow variable is only a stop on the way from one wide value to another. */
function isStoredWideAgain(conversion: Conversion, from: IntegerRange, { flow }: RuleContext): boolean {
  return flow.copiesOf(conversion).some((copy) => {
    const { parent } = withConversions(copy);
    return parent?.kind === "assignment" && !parent.operator && statedWidthOf(parent.left.type) === from.widthBits;
  });
}

/** `narrow = wide; if (narrow != wide)` is how portable code finds out whether a value fits. */
function isCheckedAfterwards(conversion: Conversion, { flow }: RuleContext): boolean {
  return flow.copiesOf(conversion).some((copy) => {
    const test = withConversions(copy).parent;
    if (test?.kind !== "comparison" || (test.operator !== "==" && test.operator !== "!=")) return false;
    return [test.left, test.right].some((side) => isSameOperand(withoutConversions(side), conversion.operand));
  });
}

/** `~FLAG` and `0xFFFFFFFF` mean the same at any width. */
function isAllOnesAbove(constant: Expression, { max, isSigned }: IntegerRange): boolean {
  return (constant.kind === "unary" && constant.operator === "~") || (!isSigned && constant.value === max);
}

/**
 * Whether its width comes from data that was declared so wide. A quotient, a remainder, a right shift and a mask are how
 * a wide intermediate is brought back down, and a plain `long` that a function returns, as `strtol` does, is so for all its callers.
 */
function isWideData(
  value: Expression,
  from: IntegerRange,
  conversion: Conversion,
  context: RuleContext,
  depth = 0,
): boolean {
  const node = withoutImplicitConversions(value);
  const isWide = (operand: Expression): boolean => isWideData(operand, from, conversion, context, depth);
  if (node.value !== undefined || (context.rangeOf(node.type)?.widthBits ?? 0) < from.widthBits) return false;
  if (node.kind === "arithmetic" && node.operator === "&") return picksHighBits(node, conversion, context);
  if (node.kind === "arithmetic") return "+-*".includes(node.operator) && (isWide(node.left) || isWide(node.right));
  if (node.kind === "unary") return isWide(node.operand);
  if (node.kind === "conditional") return isWide(node.then ?? node.condition) || isWide(node.otherwise);
  if (!isPlaceExpression(node) && node.kind !== "call") return false;
  if (depth < 2 && isOnlyGivenSmallValues(node, from, conversion, context, depth)) return false;
  if (measuresMemory(node, context.flow) && !hasWiderTwin(conversion)) return false;
  return (
    statedWidthOf(node.type) !== undefined ||
    hasWiderTwin(conversion) ||
    (!from.isSigned && meetsWideValueLater(conversion, from, context)) ||
    (node.kind !== "call" && isExactElsewhere(node.type, conversion.type, context))
  );
}

/** `status & 0x10000`: every bit that the mask keeps is one that the conversion drops. */
function picksHighBits({ left, right }: Arithmetic, { type }: Conversion, { rangeOf }: RuleContext): boolean {
  const mask = right.value ?? left.value ?? 0n;
  return mask > 0n && BigInt.asUintN(rangeOf(type)!.widthBits, mask) === 0n;
}

const mentionsOf = usesOfOperand((node) => ("type" in node && isPlaceExpression(node) ? [node] : []));
const readsOf = memoised(({ nodes }: FunctionDefinition) => nodes.filter((node) => node.kind === "variable"));

/** `unsigned then = millis();` and later `millis() - then`: the cut value is set against one that has all its bits, or takes its place. */
function meetsWideValueLater({ parent }: Conversion, from: IntegerRange, { rangeOf }: RuleContext): boolean {
  const owner = parent && functionAround(parent);
  const reads =
    parent?.kind === "assignment"
      ? (mentionsOf(parent.left) as Expression[])
      : parent?.kind === "variableDefinition" && owner
        ? readsOf(owner).filter(({ variable }) => variable === parent.variable)
        : [];
  return reads.map(withConversions).some((read) => {
    const user = read.parent;
    if (user?.kind === "assignment" && !user.operator && user.right === read)
      return statedWidthOf(user.left.type) === from.widthBits;
    if (user?.kind !== "comparison" && (user?.kind !== "arithmetic" || user.operator !== "-")) return false;
    const other = user.left === read ? user.right : user.left;
    const isCutAgain =
      user.kind === "arithmetic" && (rangeOf(withConversions(user).type)?.widthBits ?? 0) < from.widthBits;
    return (
      other.value === undefined &&
      rangeOf(withoutImplicitConversions(other).type)?.widthBits === from.widthBits &&
      !isCutAgain
    );
  });
}

/** A wide variable that is only ever given what is narrow, or has been brought down, holds no wide data either. */
function isOnlyGivenSmallValues(
  read: Expression,
  from: IntegerRange,
  conversion: Conversion,
  context: RuleContext,
  depth: number,
): boolean {
  const { flow, rangeOf } = context;
  if (read.kind === "call" || hasWiderTwin(conversion)) return false;
  const sources = flow.sourcesOf(read).flatMap((source) => (source === read ? flow.valuesStoredIn(read) : source));
  const isSmall = (source: Expression): boolean =>
    source.value === undefined
      ? !["assignment", "increment"].includes(source.kind) &&
        withoutImplicitConversions(source).kind !== "conversion" &&
        !isWideData(source, from, conversion, context, depth + 1)
      : bitsToHold(source.value, source.value) <= rangeOf(conversion.type)!.widthBits;
  // A variable that is only seen to be cleared gets its real values somewhere else.
  return sources.some(({ value }) => value === undefined) && sources.every(isSmall);
}

function hasWiderTwin({ parent }: Conversion): boolean {
  return parent?.kind === "call" && widerTwins.has(parent.name ?? "");
}

function isExactElsewhere(from: CType, to: CType, { allTargets }: RuleContext): boolean {
  if (from.kind !== "integer" || to.kind !== "integer" || isLengthType(to)) return false;
  return allTargets.some(({ target: { integers } }) => integers[from.rank]?.sizeBytes === integers[to.rank]?.sizeBytes);
}

/** No test keeps it small, and it is not a length, which could be no larger than memory anyway. */
function isUnbounded(value: Expression, values: ValueRange, to: IntegerRange, { flow }: RuleContext): boolean {
  const isCheckedFromAbove = values.max <= to.max && flow.guardsOn(value).length > 0;
  const isUsedAsLength = flow
    .copiesOf(withConversions(value))
    .some((copy) => copy.parent?.kind === "call" && isLengthType(copy.type));
  return !isCheckedFromAbove && !isUsedAsLength && !mayBeBoundedUnseen(flow, value);
}

function callWiderTwin({ name, callee }: Call, { widthBits }: IntegerRange): FixCandidate[] {
  const twin = widerTwins.get(name ?? "")?.[Number(widthBits > 32)];
  // Unsafe because the result is wider too.
  return twin
    ? [{ title: `Call \`${twin}\``, safety: "unsafe", edits: [replace({ ...callee, first: callee.last }, twin)] }]
    : [];
}
