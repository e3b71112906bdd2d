import {
  bitsToHold,
  defineRule,
  type EnumType,
  type Expression,
  type FixCandidate,
  type IntegerRange,
  type Layouts,
  type RuleContext,
  spell,
  withoutConversions,
  withoutImplicitConversions,
  wrapInto,
} from "../../../src/check/rule-api.js";
import { isFallbackType, lacksEnumerators } from "../../common/configuration.js";
import { bytes, hasNegativeEnumerator, isPacked } from "../enums.js";
import { fixUnderlyingType } from "../fixes.js";
import {
  convertsToEnum,
  type EnumConversion,
  type KnownValue,
  knownValuesAt,
  knownValuesOf,
  whereItComesFrom,
} from "../known-values.js";
import { checkBitFieldStore, checkIntegerStore } from "./enumerators.js";

export default defineRule({
  id: "enum/truncation",
  level: "error",
  summary: "A value is stored in an enum too narrow for it, or an enumerator in too narrow an integer.",
  create: (context) => ({
    conversion(conversion) {
      if (!convertsToEnum(conversion)) return checkIntegerStore(context, conversion);
      const range = context.rangeOf(conversion.type);
      const from = context.rangeOf(conversion.operand.type);
      if (!range || !from || (from.min >= range.min && from.max <= range.max)) return;
      const lost = knownValuesOf(conversion.operand, context.flow).find((known) => isLost(context, conversion, known));
      if (lost) reportKnown(context, conversion, conversion.type, conversion.operand, lost);
      else if (!checkHighBits(context, conversion, range)) checkUnknown(context, conversion, range);
    },
    call(call) {
      for (const [conversion, known] of knownValuesAt(call, context.flow)) {
        if (isLost(context, conversion, known))
          reportKnown(context, conversion, conversion.type, conversion.operand, known);
      }
    },
    assignment(assignment) {
      const { left, right, operator } = assignment;
      if (operator === undefined && left.kind === "member") checkBitFieldStore(context, left.field, right);
      if (operator !== "|" || left.type.kind !== "enum" || right.value === undefined) return;
      const range = context.rangeOf(left.type);
      if (range && right.value >> BigInt(range.widthBits) > 0n) {
        reportKnown(context, assignment, left.type, right, { value: right.value, from: right });
      }
    },
    initializerList({ elements }) {
      for (const { path, value } of elements) {
        const field = path?.at(-1);
        if (typeof field === "object") checkBitFieldStore(context, field, value);
      }
    },
  }),
});

function isLost({ rangeOf, target }: RuleContext, conversion: EnumConversion, { value, from }: KnownValue): boolean {
  const range = rangeOf(conversion.type);
  if (!range || (range.min <= value && value <= range.max)) return false;
  const source = withoutConversions(from);
  if (source.kind === "unary" && source.operator === "~") return false;
  // `(enum e)-1` and `(enum e)UINT_MAX` ask for all ones at any width.
  const isCast = conversion.form !== "implicit";
  if (isCast && value >= 0xffffn && value === rangeOf(from.type)?.max && !rangeOf(from.type)?.isSigned) return false;
  if (bitsToHold(value, value) > range.widthBits) return true;
  // No bit is lost. An enum as wide as `int` compares equal to the value all the same; a narrower one does not.
  return range.widthBits < 8 * target.integers.int.sizeBytes && !(isCast && value < 0n);
}

function reportKnown(
  context: RuleContext,
  at: Expression,
  type: EnumType,
  operand: Expression,
  known: KnownValue,
): void {
  if (isFallbackType(context, type) || lacksEnumerators(context, type) || !context.flow.isReachable(at)) return;
  const range = context.rangeOf(type)!;
  context.report({
    at,
    // A negative marker such as -1 keeps all its bits, and goes wrong only where it is compared or widened.
    level: known.value < 0n && bitsToHold(known.value, known.value) <= range.widthBits ? "warning" : "error",
    message: `Storing ${known.value} in ${spell(type)} changes it`,
    where: `the enum holds ${bytes(range.widthBits / 8)} and it reads back as ${wrapInto(range, known.value)}`,
    help: "Keep the value in an integer that is wide enough, add it as an enumerator, or give the enum a wider underlying type.",
    related: [
      ...whereItComesFrom(known, operand),
      { at: type.declaration.at, message: "The enum is only as wide as these values need" },
    ],
    fixes: () => widen(context, type, known.value),
  });
}

/** `reg & 0x300` or `kind | channel << 8`: a part whose every bit lies above the enum's. Says whether it reported one. */
function checkHighBits(context: RuleContext, conversion: EnumConversion, { widthBits }: IntegerRange): boolean {
  const { flow } = context;
  const { operand, type } = conversion;
  const partsOf = (value: Expression): Expression[] => {
    const inner = withoutImplicitConversions(value);
    if (inner.kind !== "arithmetic") return [];
    return inner.operator === "|" ? [inner.left, inner.right].flatMap(partsOf) : [inner];
  };
  const lost = partsOf(operand).find(
    (part) =>
      part.value === undefined && flow.isMultipleOf(part, 2 ** widthBits) && flow.valueRangeOf(part)?.max !== 0n,
  );
  if (!lost || isFallbackType(context, type) || lacksEnumerators(context, type) || !flow.isReachable(conversion))
    return false;
  context.report({
    at: conversion,
    level: "warning",
    message: `All the bits of ${context.quote(lost)} are lost in ${spell(type)}`,
    where: `the enum holds ${bytes(widthBits / 8)}`,
    help: "Shift the bits down first, keep the value in an integer, or give the enum a wider underlying type.",
    related: [{ at: type.declaration.at, message: "The enum is only as wide as these values need" }],
  });
  return true;
}

function checkUnknown(context: RuleContext, conversion: EnumConversion, range: IntegerRange): void {
  const { operand, type, form } = conversion;
  if (form !== "implicit" || operand.value !== undefined || !isPacked(type.declaration)) return;
  const operandBits = unpromotedBits(operand, context);
  const values = operandBits > range.widthBits ? context.flow.valueRangeOf(operand) : undefined;
  // A check from above is enough to show that the width was thought of.
  if (!values || values.max <= range.max || !context.flow.isReachable(conversion)) return;
  context.report({
    at: conversion,
    level: "warning",
    message: `${context.quote(operand)} may not fit in the packed ${spell(type)}, and its value is not known here`,
    where: `the enum holds ${bytes(range.widthBits / 8)} and ${spell(operand.type)} has ${operandBits} bits`,
    help: "Check the range first, or cast if the value is known to fit.",
    related: [{ at: type.declaration.at, message: "`packed` makes the enum only as wide as these values need" }],
  });
}

/** The width of what goes into an expression, so that `mode + 1` is no wider than `mode`. */
function unpromotedBits(expression: Expression, layouts: Layouts): number {
  const widest = (...parts: Expression[]): number => Math.max(...parts.map((part) => unpromotedBits(part, layouts)));
  if (expression.value !== undefined) return bitsToHold(expression.value, expression.value);
  if (expression.kind === "conversion" && expression.form === "implicit") return widest(expression.operand);
  if (expression.kind === "unary") return widest(expression.operand);
  if (expression.kind === "conditional") return widest(expression.then ?? expression.condition, expression.otherwise);
  if (expression.kind === "arithmetic" && !["<<", "*"].includes(expression.operator))
    return widest(expression.left, expression.right);
  return layouts.rangeOf(expression.type)?.widthBits ?? 0;
}

function widen(context: RuleContext, { declaration }: EnumType, value: bigint): FixCandidate[] {
  const isSigned = value < 0n || hasNegativeEnumerator(declaration);
  const needed = Math.max(bitsToHold(value < 0n ? value : isSigned ? -1n : 0n, value), 16);
  const type = `${isSigned ? "" : "u"}int${2 ** Math.ceil(Math.log2(needed))}_t`;
  const edits = fixUnderlyingType(context, declaration, type);
  return edits ? [{ title: `Give the enum the underlying type \`${type}\``, safety: "unsafe", edits }] : [];
}
