/** Recognises byte swaps: by a standard name, or else by what the code computes. */
import {
  type Arithmetic,
  bodyCalledBy,
  type Call,
  exactResult,
  type Expression,
  isInteger,
  isPlaceExpression,
  type Layouts,
  type RuleContext,
  spellingOf,
  standardSwaps,
  type Swap,
  type TreeNode,
  withConversions,
  withoutConversions,
  withoutImplicitConversions,
  wrapInto,
} from "../../src/check/rule-api.js";

/** Eight bytes that differ, and none with its top bit set, so that no sign spreads. */
const pattern = 0x0102_0304_0506_0708n;
const deepestWrapper = 3;

/** What a call swaps: the function is a standard one, or its body reverses the bytes of its one parameter. */
export function swapCalledBy(call: Call, layouts: Layouts, depth = 0): Swap | undefined {
  if (call.arguments.length !== 1) return undefined;
  const standard = standardSwaps.get(call.name ?? "");
  if (standard || depth > deepestWrapper || !isInteger(call.type)) return standard;
  const [statement, ...others] = bodyCalledBy(call)?.body.statements ?? [];
  const result = statement?.kind === "return" && others.length === 0 ? statement.result : undefined;
  const swap = result && swapComputedBy(result, layouts, depth + 1);
  // With a wider parameter it is the swap in its body that drops bits, and that is where it is reported.
  return swap?.bits === layouts.rangeOf(call.arguments[0]!.type)?.widthBits ? swap : undefined;
}

/** What an expression swaps: it is such a call, or shifts and masks that reverse the bytes of one operand. */
export function swapComputedBy(expression: Expression, layouts: Layouts, depth = 0): Swap | undefined {
  const node = withoutConversions(expression);
  if (node.kind === "call") return swapCalledBy(node, layouts, depth);
  if (node.kind !== "arithmetic" || !"|+".includes(node.operator) || node.value !== undefined) return undefined;
  const bits = [16, 32, 64].find((width) => {
    const input = BigInt.asUintN(width, pattern);
    const output = evaluate(node, input, new Set(), layouts);
    return output !== undefined && BigInt.asUintN(width, output) === reversed(input, width);
  });
  return bits === undefined ? undefined : { bits, converts: "either way" };
}

/** The standard macro that a node comes out of. Where the order is right already, it leaves nothing but its argument. */
export function swapMacroAround({ tokens, first }: TreeNode): Swap | undefined {
  return standardSwaps.get(tokens[first]!.expansion?.macro.name ?? "");
}

/** The standard swap that a call is written as. `ntohs` may be a macro for a function that `htons` calls too. */
export function standardSwapWritten(call: Call, { siteOf }: RuleContext): (Swap & { name: string }) | undefined {
  const called = standardSwaps.get(call.name ?? "");
  if (!called || call.arguments.length !== 1) return undefined;
  const macro = siteOf(call).macros.findLast(({ name }) => standardSwaps.get(name)?.bits === called.bits);
  return macro ? { ...standardSwaps.get(macro.name)!, name: macro.name } : { ...called, name: call.name! };
}

/** The swap that an expression is, if it moves bytes on this target, as `ntohs` does on a little-endian one. */
export function activeSwapAt(expression: Expression, context: RuleContext): Swap | undefined {
  const node = withoutConversions(expression);
  const swap = (node.kind === "call" ? standardSwapWritten(node, context) : undefined) ?? swapComputedBy(node, context);
  const macro = swap && context.siteOf(node).macros.findLast(({ name }) => standardSwaps.get(name)?.bits === swap.bits);
  const written = macro ? standardSwaps.get(macro.name) : swap;
  return written?.order === context.target.byteOrder ? undefined : written;
}

/** The same for the swap that a value is the whole operand of. */
export function activeSwapOf(value: Expression, context: RuleContext): Swap | undefined {
  let user = withConversions(value).parent;
  if (user?.kind === "call") return activeSwapAt(user, context);
  for (; user?.kind === "arithmetic"; user = withConversions(user).parent) {
    const swap = activeSwapAt(user, context);
    if (swap) return swap;
  }
  return undefined;
}

/** The argument of a swap, less the casts of a macro such as `#define htonl(x) swap32((uint32_t)(x))`. */
export function swappedValueOf(call: Call, { siteOf }: RuleContext): Expression {
  let value = withoutImplicitConversions(call.arguments[0]!);
  while (value.kind === "conversion" && standardSwaps.has(siteOf(value).macros[0]?.name ?? ""))
    value = withoutImplicitConversions(value.operand);
  return value;
}

/** For shifts and masks that swap more bits than their one operand has: that operand, and the width of the swap. */
export function widerSwapComputedBy(
  node: Arithmetic,
  layouts: Layouts,
): { value: Expression; bits: number } | undefined {
  const bits = node.operator === "|" && node.value === undefined ? layouts.rangeOf(node.type)?.widthBits : undefined;
  const value = bits === undefined ? undefined : firstOperandOf(node);
  const valueBits = value && isPlaceExpression(value) ? layouts.rangeOf(value.type)?.widthBits : undefined;
  // A single byte that is shifted to the top is no swap.
  if (valueBits === undefined || valueBits < 16 || valueBits >= bits!) return undefined;
  const input = BigInt.asUintN(valueBits, pattern);
  const output = evaluate(node, input, new Set(), layouts);
  return output === reversed(input, bits!) ? { value: value!, bits: bits! } : undefined;
}

function firstOperandOf(expression: Expression): Expression {
  const node = withoutConversions(expression);
  return node.kind === "arithmetic" ? firstOperandOf(node.left) : node;
}

export function reversed(value: bigint, bits: number): bigint {
  return bits === 0 ? 0n : ((value & 0xffn) << BigInt(bits - 8)) | reversed(value >> 8n, bits - 8);
}

/** The value of an expression whose only variable holds `input`. `operands` collects the variables that are met. */
function evaluate(node: Expression, input: bigint, operands: Set<string>, layouts: Layouts): bigint | undefined {
  const range = layouts.rangeOf(node.type);
  if (node.value !== undefined || !range) return node.value;
  let value: bigint | undefined;
  if (isPlaceExpression(node)) value = operands.add(spellingOf(node)).size === 1 ? input : undefined;
  else if (node.kind === "conversion") value = evaluate(node.operand, input, operands, layouts);
  else if (node.kind === "arithmetic") {
    const [left, right] = [node.left, node.right].map((side) => evaluate(side, input, operands, layouts));
    if (left !== undefined && right !== undefined) value = exactResult(node.operator, left, right, range.widthBits);
  }
  return value === undefined ? undefined : wrapInto(range, value);
}
