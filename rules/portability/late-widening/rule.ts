import {
  type Arithmetic,
  type Conversion,
  defineRule,
  type Expression,
  type IntegerRange,
  type RuleContext,
  spell,
  type Unary,
  unqualified,
} from "../../../src/check/rule-api.js";
import { seriesAround } from "../../common/causes.js";
import { hasFallbackSize } from "../../common/configuration.js";
import { mayBeBoundedUnseen } from "../../common/operands.js";
import { macroFaultIn } from "../macro-faults.js";
import { isKeptSmallElsewhere } from "../member-ranges.js";
import { widenFixes } from "../widening.js";
import { describeOverflow, levelOfOverflow, overflowsIn } from "../overflow.js";
import { likelyRangeOf } from "../value-ranges.js";
import { lostSigns } from "./differences.js";
import {
  isBlockSize,
  isComplementMeantWide,
  isConstantElsewhere,
  isInBitBuffer,
  isLowMask,
  isMaskForLowHalf,
  isMeantWide,
  isNarrowedFirst,
  isRotation,
  isScaling,
  isSmallMultiple,
  rangeOfCount,
  wrapsCount,
} from "./intent.js";

export default defineRule({
  id: "portability/late-widening",
  level: "warning",
  summary: "A shift, product, sum, difference or `~` is done in a narrow type, and only its result is widened.",
  create: (context) => ({
    conversion(widening) {
      const { operand, type } = widening;
      if (type.kind !== "integer" || !["arithmetic", "unary", "conditional"].includes(operand.kind)) return;
      const [narrow, wide] = [context.rangeOf(operand.type), context.rangeOf(type)];
      if (!narrow || !wide || wide.widthBits <= narrow.widthBits) return;

      const bitLosses = operationsIn(operand, narrow).flatMap((operation) => {
        const loss =
          operation.kind === "unary"
            ? complementLoss(operation, widening)
            : shiftLoss(operation, widening, narrow, context);
        const isMinor = operation.kind === "arithmetic" && isSmallMultiple(operation, widening);
        return loss && !isMaskForLowHalf(operation, widening, narrow, context)
          ? { operation, loss, level: isMinor ? ("note" as const) : undefined }
          : [];
      });
      const overflows = overflowsIn(operand, context)
        .filter((overflow) => isMeantWide(overflow, widening, narrow))
        .map((overflow) => ({
          operation: overflow.operation,
          loss: describeOverflow(overflow, context),
          level: levelOfOverflow(overflow, context),
        }));

      for (const { operation, loss, level } of [...bitLosses, ...overflows, ...lostSigns(widening, context)]) {
        if (context.flow.usedBitsOf(widening) <= narrow.widthBits || !context.flow.isReachable(operation)) continue;
        if (hasFallbackSize(context, operand.type) || hasFallbackSize(context, type)) continue;
        if (operation.kind === "arithmetic" && isKeptSmallElsewhere(operation, context)) continue;
        context.report({
          at: operation,
          series: seriesAround(operation),
          extent: macroFaultIn(operation, context),
          level,
          message: `${context.quote(operation)} ${loss}`,
          where: `it is done in the ${narrow.widthBits} bits of ${spell(operand.type)} and only then widened to ${wide.widthBits}`,
          help: `Convert the operand to ${spell(unqualified(type))} first. If the narrow result is meant, cast it to its own type.`,
          related: [{ at: widening, message: `the result becomes ${spell(type)} here` }],
          fixes: () =>
            wide.widthBits > 64
              ? []
              : widenFixes(operation, { bits: wide.widthBits, isSigned: wide.isSigned }, "unsafe", context),
        });
      }
    },
  }),
});

/** The shifts and complements whose high bits would have reached the result, had it been worked out in the wide type. */
function operationsIn(node: Expression, narrow: IntegerRange): (Arithmetic | Unary)[] {
  const within = (...operands: Expression[]): (Arithmetic | Unary)[] =>
    operands.flatMap((each) => operationsIn(each, narrow));
  switch (node.kind) {
    case "unary":
      // A signed complement widens correctly, as its sign fills the new bits.
      return node.operator !== "~" ? [] : narrow.isSigned ? within(node.operand) : [node];
    case "conditional":
      return within(node.then ?? node.condition, node.otherwise);
    case "conversion":
      return node.context === "arithmetic" && !narrow.isSigned
        ? within(node.operand).filter(({ kind }) => kind !== "unary")
        : [];
    case "arithmetic":
      if (node.operator === "<<") return [node];
      return "|^+-".includes(node.operator) && !isRotation(node) ? within(node.left, node.right) : [];
    default:
      return [];
  }
}

function complementLoss(complement: Unary, widening: Conversion): string | undefined {
  return isComplementMeantWide(complement, widening) ? "leaves the high bits clear" : undefined;
}

function shiftLoss(
  shift: Arithmetic,
  widening: Conversion,
  narrow: IntegerRange,
  context: RuleContext,
): string | undefined {
  const count = rangeOfCount(shift.right, context);
  const value = count && likelyRangeOf(shift.left, context.flow);
  const width = BigInt(narrow.widthBits);
  // A count that is always too large belongs to portability/shift-width.
  if (!count || !value || count.min >= width || count.max <= 0n || (value.min === 0n && value.max === 0n))
    return undefined;
  if (isScaling(shift, widening, count.max) || (count.max < width && isNarrowedFirst(shift, narrow, context)))
    return undefined;
  if (wrapsCount(shift, narrow)) return undefined;
  if (count.max >= width) {
    if (
      isConstantElsewhere(shift.right) ||
      mayBeBoundedUnseen(context.flow, shift.right) ||
      isInBitBuffer(shift, widening) ||
      isBlockSize(shift, widening, narrow, context)
    )
      return undefined;
    // A value of which nothing is known may lose bits at any count, so it counts as one bit.
    const ownBits = value.max > 0n && value.max < narrow.max >> 1n ? value.max.toString(2).length : 1;
    const firstWrong = narrow.widthBits - Number(narrow.isSigned) - ownBits + 1;
    return `${value.min === value.max ? "goes" : "can go"} wrong for a count of ${firstWrong} or more, which nothing here rules out,`;
  }
  if (isLowMask(shift)) {
    // Clang takes the subtraction not to overflow, and does it in the wide type.
    const reachesSign = narrow.isSigned && count.max === width - 1n && shift.value === undefined;
    return reachesSign ? `sets the sign bit for a count of ${count.max}, so that subtracting 1 overflows,` : undefined;
  }
  const [lowest, highest] = [value.min << count.max, value.max << count.max];
  if ((lowest >= narrow.min && highest <= narrow.max) || mayBeBoundedUnseen(context.flow, shift.left)) return undefined;
  if (value.min === value.max && value.max > 0n && count.min < count.max) {
    const firstWrong = narrow.widthBits - Number(narrow.isSigned) - value.max.toString(2).length + 1;
    return `goes wrong for a count of ${firstWrong}${firstWrong < count.max ? " or more" : ""}`;
  }
  const verb = shift.value === undefined ? "can " : "will ";
  return (
    verb +
    (lowest >= 0n && highest < 1n << width ? "set the sign bit, which then fills the high bits" : "lose its high bits")
  );
}
