/** A swap that is wider than its value moves all of the value into the high bytes. */
import {
  type Arithmetic,
  type Call,
  fieldReceiving,
  isPlaceExpression,
  type RuleContext,
  spell,
  storedOrders,
  unqualified,
  withConversions,
} from "../../../src/check/rule-api.js";
import { hasFallbackSize } from "../../common/configuration.js";
import { standardSwapWritten, swappedValueOf, widerSwapComputedBy } from "../byte-swaps.js";
import { isVariadicArgument, useAsNumberOf } from "../number-uses.js";
import { whichByteIsFirst } from "../order-tests.js";

export function checkNarrowValue(context: RuleContext, call: Call): void {
  const { flow, rangeOf, quote } = context;
  const swap = standardSwapWritten(call, context);
  if (!swap || swap.order === context.target.byteOrder) return;
  const [value, result] = [swappedValueOf(call, context), withConversions(call)];
  const valueBits = rangeOf(value.type)?.widthBits;
  if (valueBits === undefined || hasFallbackSize(context, value.type)) return;
  const keptBits = Math.min(swap.bits, rangeOf(result.type)?.widthBits ?? Infinity);
  const field = fieldReceiving(result);
  const isLost =
    keptBits < swap.bits &&
    (valueBits <= swap.bits - keptBits ||
      (field !== undefined && storedOrders.has(`${field.parent.tag}.${field.name}`)));
  // A narrow value may be widened on its way out. On its way in, it has only as many bytes as it came with.
  const isMisread =
    valueBits < swap.bits &&
    swap.converts === "to host" &&
    isPlaceExpression(value) &&
    (isVariadicArgument(call) || useAsNumberOf(call, swap.bits, context) !== undefined);
  if ((!isLost && !isMisread) || !flow.isReachable(call)) return;
  context.report({
    at: call,
    message: isLost
      ? `\`${swap.name}\` moves ${quote(value)} into the high bytes of ${swap.bits} bits, and ${spell(unqualified(result.type))} keeps only the low ${keptBits}`
      : `\`${swap.name}\` swaps ${swap.bits} bits, but ${quote(value)} has ${valueBits}, so it ends up in the high bytes`,
    where: whichByteIsFirst(context.target),
    help: "Use the swap of the value's own width. A single byte needs none.",
  });
}

/** The same for a project's own macro of shifts and masks, whose result is then cut to the size of the value. */
export function checkComputedSwap(context: RuleContext, node: Arithmetic): void {
  const { flow, rangeOf, quote } = context;
  const result = node.operator === "|" && node.parent?.kind === "conversion" ? withConversions(node) : undefined;
  const keptBits = result && rangeOf(result.type)?.widthBits;
  if (!keptBits || keptBits >= (rangeOf(node.type)?.widthBits ?? 0)) return;
  const swap = widerSwapComputedBy(node, context);
  if (!swap || rangeOf(swap.value.type)!.widthBits > swap.bits - keptBits || !flow.isReachable(node)) return;
  if (hasFallbackSize(context, swap.value.type)) return;
  context.report({
    at: node,
    message: `${quote(node)} is always 0 in ${spell(unqualified(result.type))}`,
    where: `it swaps ${swap.bits} bits and so moves all of ${quote(swap.value)} into the high bytes`,
    help: "Use the swap of the value's own width.",
  });
}
