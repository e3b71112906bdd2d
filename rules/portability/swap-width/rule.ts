import {
  bodyCalledBy,
  type Call,
  defineRule,
  type Expression,
  fieldReceiving,
  functionAround,
  include,
  isSameType,
  recordsInStatedOrder,
  type Report,
  type RuleContext,
  spell,
  standardSwaps,
  suggests,
  withConversions,
  withoutImplicitConversions,
} from "../../../src/check/rule-api.js";
import { hasFallbackSize } from "../../common/configuration.js";
import { castEdits } from "../../common/fix-text.js";
import { mayBeBoundedUnseen, measuresMemory, usesOfOperand } from "../../common/operands.js";
import { statedWidthOf } from "../../common/widths.js";
import { swapCalledBy, swappedValueOf } from "../byte-swaps.js";
import { likelyRangeOf } from "../value-ranges.js";
import { fixedWidthName } from "../widening.js";
import { checkComputedSwap, checkNarrowValue } from "./narrow-values.js";

export default defineRule({
  id: "portability/swap-width",
  level: "error",
  summary: "A byte-swapping function is given a value wider or narrower than it swaps.",
  create: (context) => ({
    arithmetic: (node) => checkComputedSwap(context, node),
    call(call) {
      checkNarrowValue(context, call);
      const bits =
        standardSwaps.has(call.name ?? "") || narrowsArgument(call, context)
          ? widthSwappedBy(call, context)
          : undefined;
      if (bits === undefined) return;
      const value = swappedValueOf(call, context);
      const widthBits = context.rangeOf(value.type)?.widthBits ?? 0;
      if (widthBits <= bits || (value.value === undefined && !hasWideOperand(value, bits, context))) return;
      const range = likelyRangeOf(value, context.flow);
      if (!range || (range.min >= -(1n << BigInt(bits - 1)) && range.max < 1n << BigInt(bits))) return;
      if (isLowHalf(value, bits) || isSwappedWholeElsewhere(value, widthBits, context)) return;
      if (isInStandardSwap(call, bits) || recordsInStatedOrder.has(fieldReceiving(call)?.parent.tag ?? "")) return;
      if (!context.flow.isReachable(call) || hasFallbackSize(context, value.type)) return;
      if (mayBeBoundedUnseen(context.flow, value)) return;

      const typeName = fixedWidthName({ bits, isSigned: false });
      const written =
        context.siteOf(call).macros.findLast(({ name }) => standardSwaps.get(name)?.bits === bits) ?? call;
      context.report({
        at: call,
        level: levelOf(call, value, bits, context),
        message: `\`${written.name}\` swaps ${bits} bits and drops the other ${widthBits - bits} of ${context.quote(value)}`,
        where: `${spell(value.type)} has ${widthBits} bits`,
        help: `Keep the value in a \`${typeName}\`, or swap all of it with the ${widthBits}-bit function.`,
        fixes: () => [
          {
            title: `State that only the low ${bits} bits are meant`,
            safety: "unsafe",
            edits: [...castEdits(context, value, [{ type: typeName, isNumeric: true }]), include("stdint.h")],
          },
        ],
      });
    },
  }),
});

/** A quick look that spares reading the body of nearly every callee. */
function narrowsArgument({ arguments: [argument, other] }: Call, { rangeOf }: RuleContext): boolean {
  if (argument?.kind !== "conversion" || other) return false;
  return (rangeOf(argument.type)?.widthBits ?? Infinity) < (rangeOf(argument.operand.type)?.widthBits ?? 0);
}

/** A function with no body in sight that is named like a swap has the width of its parameter and its result. */
function widthSwappedBy(call: Call, context: RuleContext): number | undefined {
  const [argument] = call.arguments;
  if (!argument || call.arguments.length > 1) return undefined;
  const swap = swapCalledBy(call, context);
  if (swap || bodyCalledBy(call) || !suggests(call.name, "byte swap")) return swap?.bits;
  return isSameType(call.type, argument.type) ? context.rangeOf(call.type)?.widthBits : undefined;
}

/**
 * An error where the loss is certain, or where the result is widened again, so that all the bits were wanted. A member of
 * 16 bits that takes the result is a field of a protocol, and its writer knows how little it holds.
 */
function levelOf(call: Call, value: Expression, bits: number, { rangeOf }: RuleContext): Report["level"] {
  const result = withConversions(call);
  const keptBits = rangeOf(result.type)?.widthBits ?? bits;
  const isPromoted = result.kind === "conversion" && ["promotion", "arithmetic"].includes(result.context);
  if (value.value !== undefined || (keptBits > bits && !isPromoted)) return "error";
  return bits === 16 && fieldReceiving(result) ? "note" : "warning";
}

/** Whether the width comes from data, and not from a length, a constant, or the `int` that ports are passed around in. */
function hasWideOperand(expression: Expression, bits: number, context: RuleContext): boolean {
  const node = withoutImplicitConversions(expression);
  const isWide = (operand: Expression): boolean => hasWideOperand(operand, bits, context);
  if (node.value !== undefined || (context.rangeOf(node.type)?.widthBits ?? 0) <= bits) return false;
  if (node.kind === "arithmetic" && node.right.type.kind !== "pointer") return isWide(node.left) || isWide(node.right);
  if (node.kind === "unary") return isWide(node.operand);
  if (node.kind === "conditional") return isWide(node.then ?? node.condition) || isWide(node.otherwise);

  const isPlainInt = node.type.kind === "integer" && node.type.rank === "int" && !statedWidthOf(node.type);
  return node.type.kind === "integer" && !isPlainInt && !measuresMemory(node, context.flow);
}

const callsGiven = usesOfOperand((node) => (node.kind === "call" && node.arguments.length === 1 ? node.arguments : []));

/** One variable serves for values of several widths, and each case swaps its own. */
function isSwappedWholeElsewhere(value: Expression, widthBits: number, context: RuleContext): boolean {
  return callsGiven(value).some((call) => call.kind === "call" && widthSwappedBy(call, context) === widthBits);
}

/** CMSIS's `__REVSH` takes 32 bits and swaps 16, as it is documented to. */
function isInStandardSwap(call: Call, bits: number): boolean {
  return standardSwaps.get(functionAround(call)?.declaration.name ?? "")?.bits === bits;
}

/** `htonl(x)` beside `x >> 32`, which deals with the rest. */
function isLowHalf(value: Expression, bits: number): boolean {
  return rightShiftsOf(value).some((shift) => "right" in shift && shift.right.value === BigInt(bits));
}

const rightShiftsOf = usesOfOperand((node) => {
  if ((node.kind !== "arithmetic" && node.kind !== "assignment") || node.operator !== ">>") return [];
  return [node.left.kind === "conversion" ? node.left.operand : node.left];
});
