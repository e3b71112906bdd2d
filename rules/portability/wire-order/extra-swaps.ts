/** The swaps that do not do what was meant: of a value that is in host order already, or with a result that is dropped. */
import {
  type Call,
  type Expression,
  isByte,
  isPlaceExpression,
  type RuleContext,
  type TreeNode,
  withoutConversions,
} from "../../../src/check/rule-api.js";
import { valuesGivenTo } from "../../common/operands.js";
import { activeSwapAt, standardSwapWritten, swapMacroAround, swappedValueOf } from "../byte-swaps.js";
import { isVariadicArgument, useAsNumberOf } from "../number-uses.js";
import { whichByteIsFirst } from "../order-tests.js";

/** `ntohs` is often written for `htons`, so a second one is a fault only if its result is then taken for a number. */
export function checkSecondSwap(context: RuleContext, call: Call): void {
  const { flow, target } = context;
  const swap = standardSwapWritten(call, context);
  if (swap?.converts !== "to host" || swap.order === target.byteOrder) return;
  const value = swappedValueOf(call, context);
  const sources = flow.sourcesOf(value);
  const isSwapped = (source: Expression): boolean => {
    const first = activeSwapAt(source, context);
    return first?.converts === "to host" && first.bits === swap.bits;
  };
  if (!sources.every(isSwapped) || !flow.isReachable(call)) return;
  if (!isVariadicArgument(call) && !useAsNumberOf(call, swap.bits, context)) return;
  context.report({
    at: call,
    message: `${context.quote(value)} is in host order already, so \`${swap.name}\` puts its bytes back in wire order`,
    where: whichByteIsFirst(context.target),
    help: "Convert the value once.",
    related: [{ at: sources[0]!, message: "It is first converted here" }],
  });
}

/**
 * Shifts give the same number on every target, and `ntohl` of it does not. This looks at the target where the swap does
 * nothing, since the code is taken to work where it does something. There a macro leaves nothing but its argument.
 */
export function checkAssembled(context: RuleContext, node: Expression): void {
  const swap = node.kind === "call" ? standardSwapWritten(node, context) : undefined;
  const macro = node.kind === "variable" && node.parent?.kind !== "call" ? swapMacroAround(node) : undefined;
  const { converts, order } = swap ?? macro ?? {};
  if (converts !== "to host" || order !== context.target.byteOrder) return;
  const value = node.kind === "call" ? swappedValueOf(node, context) : node;
  const isLocal = value.kind === "variable" && value.variable.storage === "automatic";
  const parts = (isLocal ? valuesGivenTo(value) : [value]).flatMap(partsOf).filter((part) => part.value !== 0n);
  if (parts.length < 2 || !areShiftedBytes(parts) || !context.flow.isReachable(node)) return;
  context.report({
    at: node,
    message: `${context.quote(value)} was put together with shifts, so it needs a swap on every target or on none, but it gets none here`,
    where: whichByteIsFirst(context.target),
    help: "Shift each byte to its final place, and leave out the swap.",
    related: [{ at: parts[0]!, message: "The bytes are put together here" }],
  });
}

/** Each part is a byte, and some are shifted into their place. */
export function areShiftedBytes(parts: readonly Expression[]): boolean {
  const bytes = parts.map((part) =>
    part.kind === "arithmetic" && part.operator === "<<" ? withoutConversions(part.left) : part,
  );
  return bytes.every(({ type }) => isByte(type)) && !bytes.every((byte) => parts.includes(byte));
}

/** The operands that `|` or `+` joins. */
export function partsOf(value: Expression): Expression[] {
  const node = withoutConversions(value);
  if ((node.kind !== "arithmetic" && node.kind !== "assignment") || (node.operator !== "|" && node.operator !== "+"))
    return [node];
  return node.kind === "assignment" ? partsOf(node.right) : [node.left, node.right].flatMap(partsOf);
}

/** `ntohl(address);` changes nothing, since a swap returns its result. */
export function checkDiscardedSwap(context: RuleContext, call: Call): void {
  const swap = call.parent?.kind === "expressionStatement" ? standardSwapWritten(call, context) : undefined;
  if (!swap || swap.order === context.target.byteOrder || !isPlaceExpression(swappedValueOf(call, context))) return;
  // The last statement of a `({ ... })` is its value.
  if (isValueOfBlock(call.parent!) || !context.flow.isReachable(call)) return;
  context.report({
    at: call,
    message: `The result of \`${swap.name}\` is dropped, so ${context.quote(swappedValueOf(call, context))} stays unswapped`,
    where: whichByteIsFirst(context.target),
    help: "Assign the result.",
  });
}

function isValueOfBlock({ tokens, last }: TreeNode): boolean {
  return tokens[last + 1]?.text === "}" && tokens[last + 2]?.text === ")";
}
